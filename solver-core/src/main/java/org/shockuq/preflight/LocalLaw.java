package org.shockuq.preflight;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.equation.States;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.formula.Split;
import org.shockuq.math.Doubles;
import org.shockuq.problem.BalanceLaw;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.LaneValues;

/** One realisation at one time, with its sources, fluxes and wave speeds for any state in any cell. Not thread-safe. */
final class LocalLaw {
    /** The sources' parts that vary in space. */
    final CoefficientValues coefficients;

    private final Problem problem;
    private final int size;
    private final Program program;
    private final double[] registers;
    private final int[] offsets;
    private final List<Equation> laws;
    private final LaneValues medium;

    /** The greatest wave speed along each axis; NaN until it is needed. */
    private final double[] fastest = new double[2];

    private double[] point = {Double.NaN};
    private double[] values = new double[0];

    LocalLaw(Problem problem) {
        List<String> variables = problem.equation().variables();
        Map<String, Formula> given = problem.balance().sources();
        List<Formula> sources = variables.stream()
                .map(name -> given.getOrDefault(name, Formula.constant(0)))
                .toList();
        Split split = BalanceLaw.split(problem, sources, true);
        List<String> scalars = problem.inputs().scalarNames();
        this.problem = problem;
        this.size = variables.size();
        this.coefficients = new CoefficientValues(problem, split.coefficients());
        Stream<Formula> slopes =
                split.formulas().stream().flatMap(source -> variables.stream().map(source::derivative));
        this.program = new Program(
                Stream.concat(split.formulas().stream(), slopes).toList(),
                Stream.of(variables, split.names(), List.of("t"), scalars)
                        .flatMap(List::stream)
                        .toList());
        this.registers = program.newRegisters();
        this.offsets = scalars.stream().mapToInt(problem.inputs()::offset).toArray();
        this.laws = problem.balance().laws().stream()
                .map(law -> law.forThread(LANES))
                .toList();
        this.medium = new LaneValues(problem);
    }

    /** Moves to a realisation's whole state at a time. */
    void see(double[] inputs, double[] state, double time) {
        if (!Arrays.equals(point, inputs)) {
            point = inputs.clone();
            coefficients.at(point);
            medium.lawAt(point);
        }
        values = state;
        Arrays.fill(fastest, Double.NaN);
        coefficients.travelTo(point, time);
        int first = size + coefficients.coefficients().size();
        registers[first] = time;
        for (int scalar = 0; scalar < offsets.length; scalar++) {
            registers[first + 1 + scalar] = point[offsets[scalar]];
        }
    }

    private void evaluate(double[] state, int cell) {
        System.arraycopy(state, 0, registers, 0, size);
        for (int k = 0; k < coefficients.coefficients().size(); k++) {
            registers[size + k] = coefficients.cells(k)[cell];
        }
        program.evaluate(registers);
    }

    double[] source(double[] state, int cell) {
        evaluate(state, cell);
        return Doubles.of(size, k -> program.result(registers, k));
    }

    /** ∂s/∂q, by rows. */
    double[] slopes(double[] state, int cell) {
        evaluate(state, cell);
        return Doubles.of(size * size, k -> program.result(registers, size + k));
    }

    double[] point() {
        return point;
    }

    double value(int variable, int cell) {
        return values[variable * problem.domain().cells() + cell];
    }

    double[] state(int cell) {
        return Doubles.of(size, variable -> value(variable, cell));
    }

    double fastest(int axis) {
        if (Double.isNaN(fastest[axis])) {
            fastest[axis] = IntStream.range(0, problem.domain().cells())
                    .mapToDouble(cell -> fluxAndSpeed(state(cell), cell, axis)[size])
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
        }
        return fastest[axis];
    }

    double time() {
        return registers[size + coefficients.coefficients().size()];
    }

    double viscosity() {
        return medium.greatestViscosity();
    }

    /** The flux along an axis, and then the greatest speed of a wave. */
    double[] fluxAndSpeed(double[] state, int cell, int axis) {
        List<String> variables = problem.equation().variables();
        List<String> namesAlongAxis = laws.get(axis).variables();
        double[] values = medium.parametersIn(axis, cell);
        double[][] parameters = new double[values.length][];
        Arrays.setAll(parameters, k -> Doubles.of(LANES, lane -> values[k]));
        States states = new States(size, LANES).use(1, parameters);
        for (int k = 0; k < size; k++) {
            states.conserved()[k][0] = state[variables.indexOf(namesAlongAxis.get(k))];
        }
        laws.get(axis).evaluate(states);
        double speed = Math.max(Math.abs(states.slowest()[0]), Math.abs(states.fastest()[0]));
        return Doubles.of(size + 1, k -> k < size ? states.flux()[namesAlongAxis.indexOf(variables.get(k))][0] : speed);
    }
}
