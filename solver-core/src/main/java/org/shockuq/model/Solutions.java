package org.shockuq.model;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shockuq.math.Cancellation;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.operator.FiniteVolume;

/**
 * The solutions of one problem at some inputs.
 *
 * @param points one input point per sample
 * @param values one solution per sample, of the given shape; the values of any quantities follow its states
 */
public record Solutions(Shape shape, double[][] points, double[][] values) {

    /** An ensemble's solutions at the points, in new arrays; see {@link #solvedBy}. */
    public static Solutions of(Ensemble ensemble, Problem problem, double[][] points, String method, long first) {
        return new Solutions(problem.shape(), points, new double[points.length][problem.solutionSize()])
                .solvedBy(ensemble, problem, method, first);
    }

    /** One variable at one time, such as a mean, so that it can be compared with another. */
    public static Solutions ofProfile(double[] values) {
        return new Solutions(new Shape(1, 1, values.length), new double[1][0], new double[][] {values});
    }

    /** Fills in the values. The points are {@code method}'s samples from {@code first} on, as a failure will say. */
    public Solutions solvedBy(Ensemble ensemble, Problem problem, String method, long first) {
        Cancellation.check();
        try {
            ensemble.evaluate(points, values);
            return this;
        } catch (SolveFailure failure) {
            throw named(failure, method, first, problem, points);
        }
    }

    /** The states at one output time. */
    public Solutions at(int time) {
        return map(new Shape(1, shape.variables(), shape.cells()), sample -> shape.state(values[sample], time));
    }

    /** The states' first variables alone. */
    public Solutions firstVariables(int count) {
        Shape fewer = shape.withVariables(count);
        return map(
                fewer,
                sample -> Doubles.of(
                        fewer.size(), i -> values[sample][shape.start(fewer.timeOf(i), 0) + i % fewer.stateSize()]));
    }

    /** Other values at the same points, made from each sample's index. */
    public Solutions map(Shape newShape, IntFunction<double[]> solution) {
        double[][] mapped = IntStream.range(0, values.length).mapToObj(solution).toArray(double[][]::new);
        return new Solutions(newShape, points, mapped);
    }

    /** Refuses the state at output time number {@code output} if it is not finite or not physical. */
    public static void requireValid(Problem problem, double[] values, int output, long sample, double time) {
        Shape shape = problem.shape();
        // Stays 0 unless a value is NaN or infinite.
        double nanCheck = 0;
        for (int i = shape.start(output, 0), end = i + shape.stateSize(); i < end; i++) {
            nanCheck += 0 * values[i];
        }
        if (nanCheck == 0 && !problem.isConstrained()) {
            return;
        }
        double[] state = new double[shape.variables()];
        for (int cell = 0; cell < shape.cells(); cell++) {
            shape.gather(values, output, cell, state);
            if (nanCheck != 0 || !problem.equation().isAdmissible(state)) {
                Optional<String> fault = FiniteVolume.fault(problem.equation(), state);
                if (fault.isPresent()) {
                    String place = problem.domain().place(cell);
                    throw new SolveFailure(sample, time, fault.get() + " near " + place + ". " + FiniteVolume.ADVICE);
                }
            }
        }
    }

    /** The same for a state that a surrogate has drawn. */
    public static void requireDrawn(Problem problem, double[] state, int sample, double time) {
        try {
            requireValid(problem, state, 0, sample, time);
        } catch (SolveFailure failure) {
            throw failure.advising(
                    FiniteVolume.ADVICE,
                    "The surrogate's fit is the cause: it does not reach to these inputs. Use mc there.");
        }
    }

    /** A failure at one of {@code points}, worded for the user; they are {@code method}'s samples from {@code first} on. */
    public static SolveFailure named(
            SolveFailure failure, String method, long first, Problem problem, double[][] points) {
        return failure.offsetBy(first)
                .of(method + " sample " + (first + failure.sample()) + " ("
                        + problem.inputs().describe(points[(int) failure.sample()]) + ")");
    }

    /** Averages of each block of cells, from the states on a grid with {@code factor} times the cells of {@code domain} along each axis. */
    public static double[] coarsened(double[] values, Domain domain, int factor) {
        double[] coarse = values;
        int stride = 1;
        for (Grid axis : domain.axes()) {
            coarse = coarsened(coarse, stride, factor);
            stride *= axis.cells();
        }
        return coarse;
    }

    /** Averages of each run of {@code factor} values that lie {@code stride} apart. They are summed about the first, so a constant stays exact. */
    public static double[] coarsened(double[] values, int stride, int factor) {
        return Doubles.of(values.length / factor, i -> {
            int first = (i - i % stride) * factor + i % stride;
            double excess = 0;
            for (int k = 1; k < factor; k++) {
                excess += values[first + k * stride] - values[first];
            }
            return values[first] + excess / factor;
        });
    }
}
