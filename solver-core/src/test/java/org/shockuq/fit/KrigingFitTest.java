package org.shockuq.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.shockuq.Examples;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;

class KrigingFitTest {
    private static final Problem PROBLEM = Examples.sine(8)
            .random("b", Examples.uniform(-1000, 1000))
            .random("idle", Examples.uniform(0, 1))
            .times(0)
            .build();

    private static ScoredFit fit(ToDoubleFunction<double[]> function) {
        Nodes nodes = NodeDesign.NESTED.nodes(PROBLEM.inputs(), 64, 1);
        return KrigingFit.of(
                PROBLEM.inputs(),
                nodes,
                Matrix.ofRows(Arrays.stream(nodes.points())
                        .map(point -> new double[] {function.applyAsDouble(point)})
                        .toArray(double[][]::new)));
    }

    @Test
    void itFollowsAFunctionOfInputsInAnyUnitsAndDoesNotUnderstateItsError() {
        ToDoubleFunction<double[]> function = point -> Math.sin(10 * point[0]) * Math.exp(point[1] / 1000);
        ScoredFit fit = fit(function);
        double[][] fresh = Examples.fresh(PROBLEM, 500);
        Matrix fitted = fit.response().at(PROBLEM.inputs(), fresh);
        double error = Doubles.mean(fresh.length, k -> Math.abs(fitted.get(k, 0) - function.applyAsDouble(fresh[k])));
        assertThat(error).isLessThan(3e-3);
        // A node that is left out at the edge must be extrapolated to, so a smooth function's error is overstated.
        assertThat(fit.error() / error).isBetween(1.0, 5.0);
        assertThat(fit.gain()).isGreaterThan(1.3);
    }

    @Test
    void noiseIsNotFittedAndMoreNodesGainNothing() {
        SplittableRandom random = new SplittableRandom(1);
        ScoredFit fit = fit(point -> random.nextDouble(-1, 1));
        assertThat(fit.error()).isBetween(0.4, 0.6);
        assertThat(fit.gain()).isBetween(0.8, 1.2);
    }
}
