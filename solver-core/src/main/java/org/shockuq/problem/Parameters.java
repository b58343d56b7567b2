package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shockuq.equation.Equation;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.line.Lanes;

/** The equation's parameters and viscosity at one point of the input space; NaN for those that vary in space. Not thread-safe. */
public final class Parameters {
    private final List<Equation.Parameter> declared;
    private final Program program;
    private final double[] registers;
    private final int[] offsets;
    private final boolean[] uniform;

    public Parameters(Problem problem) {
        this(problem, problem.equation());
    }

    /** Those of the problem's law along one axis. */
    public Parameters(Problem problem, Equation law) {
        this.declared = law.parameters();
        List<Formula> formulas =
                new ArrayList<>(declared.stream().map(Equation.Parameter::value).toList());
        formulas.add(law.viscosity());
        List<String> scalars = problem.inputs().scalarNames();
        this.uniform = new boolean[formulas.size()];
        for (int k = 0; k < uniform.length; k++) {
            uniform[k] = scalars.containsAll(formulas.get(k).names());
            formulas.set(k, uniform[k] ? formulas.get(k) : Formula.constant(Double.NaN));
        }
        this.program = new Program(formulas, scalars);
        this.registers = program.newRegisters();
        this.offsets = scalars.stream().mapToInt(problem.inputs()::offset).toArray();
    }

    public int count() {
        return declared.size();
    }

    /** Evaluates them at a point. */
    public Parameters at(double[] point) {
        for (int scalar = 0; scalar < offsets.length; scalar++) {
            registers[scalar] = point[offsets[scalar]];
        }
        program.evaluate(registers);
        return this;
    }

    public double value(int parameter) {
        return program.result(registers, parameter);
    }

    /** Fills each row of {@code rows} with one parameter's value. */
    public double[][] fill(double[][] rows) {
        for (int parameter = 0; parameter < rows.length; parameter++) {
            Arrays.fill(rows[parameter], value(parameter));
        }
        return rows;
    }

    public double viscosity() {
        return value(count());
    }

    public int scalarCount() {
        return offsets.length;
    }

    /** The values at many points, by parameter and then by point. */
    public double[][] atEach(double[][] points) {
        double[][] values = new double[count()][points.length];
        for (int point = 0; point < points.length; point++) {
            at(points[point]);
            for (int parameter = 0; parameter < values.length; parameter++) {
                values[parameter][point] = value(parameter);
            }
        }
        return values;
    }

    /** Gives a lane these values and the scalar inputs. */
    public void fill(Lanes lanes, int lane) {
        for (int parameter = 0; parameter < count(); parameter++) {
            lanes.parameters()[parameter][lane] = value(parameter);
        }
        for (int scalar = 0; scalar < offsets.length; scalar++) {
            lanes.scalars()[scalar][lane] = registers[scalar];
        }
    }

    /** Refuses a parameter that is out of its range at this point. */
    public void requireValid() {
        for (int index = 0; index < count(); index++) {
            Equation.Parameter parameter = declared.get(index);
            // A part of a flux may be NaN in a branch that is not taken.
            if (uniform[index] && parameter.above() > Double.NEGATIVE_INFINITY && !(value(index) > parameter.above())) {
                String mend = ". Keep it above " + Numbers.brief(parameter.above()) + " for all inputs.";
                throw new BadSetting("equation." + parameter.name(), "is " + Numbers.brief(value(index)), mend);
            }
        }
        if (uniform[count()] && !(viscosity() >= 0)) {
            String mend = ". Keep it at 0 or more for all inputs; a lognormal input does.";
            throw new BadSetting("equation.viscosity", "is " + Numbers.brief(viscosity()), mend);
        }
    }
}
