package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;
import org.shockuq.problem.StateFunction;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.plane.Bundles;

/** A formula in the state, in all the cells of the batches that a {@link Gauge} reads. Not thread-safe. */
final class CellFunction {
    private final Domain domain;
    private final StateFunction function;
    private final List<Map<String, Lanes.Coefficient>> named;

    /** By batch, then in the function's order. */
    private final double[][][] coefficients;

    CellFunction(Problem problem, Formula formula) {
        this.domain = problem.domain();
        this.function = new StateFunction(problem, formula);
        this.named = Stream.generate(() -> function.coefficients.newLanes(0))
                .limit(Bundles.countFor(lines(domain)))
                .toList();
        this.coefficients = named.stream()
                .map(batch -> function.coefficientNames().stream()
                        .map(name -> Objects.requireNonNull(batch.get(name)).cells())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** The lanes of all the batches that are in use. */
    static int lines(Domain domain) {
        return domain.isPlane() ? domain.axis(1).cells() : LANES;
    }

    /** {@code amend} may change the coefficients at each point of the input space. */
    void start(IntFunction<double[]> pointOfLane, BiConsumer<CoefficientValues, double[]> amend) {
        for (int line = 0; line < named.size() * LANES; line++) {
            double[] point = pointOfLane.apply(line % LANES);
            if (line == 0 || !domain.isPlane()) {
                function.coefficients.at(point);
                amend.accept(function.coefficients, point);
            }
            function.setInputs(point, line % LANES);
            function.coefficients.load(
                    named.get(line / LANES), 0, domain.isPlane() ? Math.min(line, lines(domain) - 1) : 0, line % LANES);
        }
    }

    void evaluate(double[][][] state, int batch, double[] times, double[] values) {
        function.evaluate(
                state[batch],
                coefficients[batch],
                times,
                Line.index(0),
                domain.axis(0).cells() * LANES,
                values);
    }
}
