package org.shockuq.problem;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.shockuq.equation.Equation;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;

/** The variables that a run reports: any of the conserved and the primitive ones. Not thread-safe. */
public final class Outputs {
    private final Problem problem;
    private final List<String> names;
    private final Parameters parameters;
    private final double[][] parameterValues;
    private final double[][] conserved;
    private final double[][] primitive;

    public Outputs(Problem problem, List<String> names) {
        Set<String> known = new LinkedHashSet<>(problem.equation().variables());
        known.addAll(problem.equation().primitives());
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadSetting(
                        "output.variables",
                        "'" + name + "' is not a variable of this equation. " + Spelling.advice(name, known));
            }
        }
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new BadSetting("output.variables", "is empty or repeats a name. List each once, from " + known + ".");
        }
        int cells = problem.grid().cells();
        this.problem = problem;
        this.names = List.copyOf(names);
        this.parameters = new Parameters(problem);
        this.parameterValues = new double[parameters.count()][cells];
        this.conserved = new double[problem.variables()][cells];
        this.primitive = new double[problem.variables()][cells];
    }

    public List<String> names() {
        return names;
    }

    /** Values per realisation: times × reported variables × cells. */
    public int size() {
        return problem.solutionSize() / problem.variables() * names.size();
    }

    /** The reported values of each solution; the solutions themselves if those are what is reported. */
    public double[][] of(double[][] points, double[][] solutions) {
        if (names.equals(problem.equation().variables())) {
            return solutions;
        }
        double[][] reported = new double[points.length][];
        Arrays.setAll(reported, i -> of(points[i], solutions[i]));
        return reported;
    }

    private double[] of(double[] point, double[] solution) {
        Equation equation = problem.equation();
        int cells = problem.grid().cells();
        double[] reported = new double[size()];
        parameters.at(point).fill(parameterValues);
        for (int time = 0; time < solution.length / problem.stateSize(); time++) {
            for (int variable = 0; variable < conserved.length; variable++) {
                System.arraycopy(
                        solution, time * problem.stateSize() + variable * cells, conserved[variable], 0, cells);
            }
            equation.toPrimitive(conserved, parameterValues, primitive, cells);
            for (int index = 0; index < names.size(); index++) {
                int variable = equation.variables().indexOf(names.get(index));
                double[] values = variable >= 0
                        ? conserved[variable]
                        : primitive[equation.primitives().indexOf(names.get(index))];
                System.arraycopy(values, 0, reported, (time * names.size() + index) * cells, cells);
            }
        }
        return reported;
    }
}
