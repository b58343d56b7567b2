package org.shockuq.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.shockuq.math.Doubles;
import org.shockuq.random.Distribution;
import org.shockuq.random.EmpiricalLaw;
import org.shockuq.random.InputSpace;

class ChaosSeriesTest {
    private static DoubleUnaryOperator fitted(Distribution law, DoubleUnaryOperator truth) {
        InputSpace inputs = new InputSpace(Map.of("a", law));
        Nodes nodes = Nodes.forRegression(inputs, 128, 1);
        double[][] values = Arrays.stream(nodes.points())
                .map(point -> Doubles.map(point, truth))
                .toArray(double[][]::new);
        UnaryOperator<double[]> fit = ChaosSeries.fit(inputs, nodes, values, 4).evaluator(inputs);
        return a -> fit.apply(new double[] {a})[0];
    }

    @Test
    void aFitIsFlatWhereTheTruthIsAndFollowsItIntoATail() {
        DoubleUnaryOperator fit = fitted(new Distribution.Normal(0, 1), a -> Math.pow(Math.max(0, a - 1), 2));
        assertThat(Doubles.of(400, k -> fit.applyAsDouble(0.8 - 0.01 * k))).containsOnly(0);
        assertThat(Doubles.of(25, k -> fit.applyAsDouble(1 + 0.1 * k)))
                .containsExactly(Doubles.of(25, k -> 0.01 * k * k), within(0.3));
    }

    @Test
    void anObservedValueGetsItsOwnResultToTheLastBit() {
        assertThat(fitted(new EmpiricalLaw(1, 2, 2, 7), a -> a).applyAsDouble(2))
                .isEqualTo(2);
    }
}
