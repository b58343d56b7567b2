package org.shockuq.problem;

import java.util.List;
import org.shockuq.equation.Equation;
import org.shockuq.scheme.Shape;

/** The variables that a run reports: any of the conserved and the primitive ones. Not thread-safe. */
public final class ReportedVariables {
    private final Equation equation;
    private final List<String> names;
    private final Parameters parameters;
    private final double[][] parameterValues;
    private final double[][] conserved;
    private final double[][] primitive;

    /** Each of the names is one of the equation's variables or primitives. */
    public ReportedVariables(Problem problem, List<String> names) {
        this.equation = problem.equation();
        this.names = names;
        this.parameters = new Parameters(problem);
        this.parameterValues = new double[parameters.count()][problem.shape().cells()];
        this.conserved = new double[problem.variables()][problem.shape().cells()];
        this.primitive = new double[problem.variables()][problem.shape().cells()];
    }

    /** The reported values of solutions in the conserved variables; the solutions themselves if those are reported. */
    public Solutions of(Solutions solutions) {
        Shape shape = solutions.shape();
        Shape reported = new Shape(shape.times(), names.size(), shape.cells());
        if (names.equals(equation.variables())) {
            return solutions;
        }
        return solutions.map(reported, sample -> {
            double[] solution = solutions.values()[sample];
            double[] values = new double[reported.size()];
            parameters.at(solutions.points()[sample]).fill(parameterValues);
            for (int time = 0; time < shape.times(); time++) {
                for (int variable = 0; variable < conserved.length; variable++) {
                    System.arraycopy(solution, shape.start(time, variable), conserved[variable], 0, shape.cells());
                }
                equation.toPrimitive(conserved, parameterValues, primitive, shape.cells());
                for (int index = 0; index < names.size(); index++) {
                    int variable = equation.variables().indexOf(names.get(index));
                    double[] profile = variable >= 0
                            ? conserved[variable]
                            : primitive[equation.primitives().indexOf(names.get(index))];
                    System.arraycopy(profile, 0, values, reported.start(time, index), profile.length);
                }
            }
            return values;
        });
    }
}
