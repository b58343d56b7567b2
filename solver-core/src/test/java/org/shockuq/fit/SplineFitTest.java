package org.shockuq.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shockuq.Examples;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;

class SplineFitTest {
    private static final InputSpace INPUTS =
            new InputSpace(Map.of("a", Examples.uniform(-1, 1), "b", Examples.uniform(-1, 1)));
    private static final ChaosBasis LINEAR = ChaosBasis.sparse(new double[] {1, 1}, 1, 3);

    private static double kinked(double[] point) {
        return Math.abs(point[0] + point[1] / 2 - 0.2);
    }

    private static IntToDoubleFunction missAt(Nodes nodes, ToDoubleFunction<double[]> response, double[][] points) {
        SplineFit fit = new SplineFit(LINEAR, INPUTS, nodes, new double[] {1, 1});
        SplineFit.Interpolant fitted = fit.fit(data(nodes, response));
        double[] local = new double[nodes.count()];
        return index -> {
            double[] point = points[index];
            fit.spline().evaluate(point, local, 0);
            double[] trend = new ChaosBasis.Evaluator(LINEAR, INPUTS).at(point);
            return Math.abs(Doubles.sum(
                            trend.length, term -> trend[term] * fitted.trend().get(term, 0))
                    + Doubles.sum(
                            local.length, node -> local[node] * fitted.local().get(node, 0))
                    - response.applyAsDouble(point));
        };
    }

    private static Matrix data(Nodes nodes, ToDoubleFunction<double[]> response) {
        return Matrix.ofRow(Doubles.of(nodes.count(), node -> response.applyAsDouble(nodes.points()[node])))
                .transposed();
    }

    @Test
    void itPassesThroughItsNodesAndKeepsAPlaneEverywhere() {
        Nodes nodes = Nodes.forRegression(INPUTS, 64, 1).padded();
        assertThat(Doubles.of(64, missAt(nodes, SplineFitTest::kinked, nodes.points())))
                .containsExactly(new double[64], within(1e-6));
        assertThat(missAt(nodes, point -> 3 + point[0] - 2 * point[1], new double[][] {{40, -7}})
                        .applyAsDouble(0))
                .isLessThan(1e-8);
    }

    @Test
    void itsErrorIsThatOfLeavingOutEachNodeInTurn() {
        Nodes nodes = Nodes.forRegression(INPUTS, 24, 2);
        double error = nodes.mean(out -> {
            double[][] others = IntStream.range(0, 24)
                    .filter(node -> node != out)
                    .mapToObj(node -> nodes.points()[node])
                    .toArray(double[][]::new);
            return missAt(new Nodes(others, new double[23]), SplineFitTest::kinked, nodes.points())
                    .applyAsDouble(out);
        });
        assertThat(new SplineFit(LINEAR, INPUTS, nodes, new double[] {1, 1})
                        .fit(data(nodes, SplineFitTest::kinked))
                        .error())
                .isCloseTo(error, withinPercentage(0.01));
    }

    @Test
    void acrossAKinkItBeatsEveryChaosSeries() {
        Nodes nodes = Nodes.forRegression(INPUTS, 256, 3);
        Matrix data = data(nodes, SplineFitTest::kinked);
        double chaos = ChaosFit.ranked(ChaosFit.importance(data, INPUTS, nodes), INPUTS, nodes, 40)
                .bestLength(data)
                .error();
        assertThat(Doubles.mean(500, missAt(nodes, SplineFitTest::kinked, Sampler.evenCover(INPUTS, 500, 4))))
                .isLessThan(0.6 * chaos);
    }
}
