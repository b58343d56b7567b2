package org.shockuq.method.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;

class HopfLaxTest {
    @ParameterizedTest
    @CsvSource({"2,0.5", "-0.5,1", "1,-1.4", "0.2,0.9"})
    void solvesRiemannProblems(double left, double right) {
        Problem problem = Examples.burgers(-1, 1, 100)
                .initial("u", "if(x < 0.013, " + left + ", " + right + ")")
                .boundaries(Boundary.INITIAL, Boundary.INITIAL)
                .times(0.4)
                .build();
        DoubleUnaryOperator exact = x -> left > right
                ? ((x - 0.013) / 0.4 < (left + right) / 2 ? left : right)
                : Numbers.clamp((x - 0.013) / 0.4, left, right);
        // The reference's own midpoint rule misplaces a jump by up to 1/128 of a cell.
        assertThat(Examples.distance(problem.grid(), new HopfLax(problem).solve(problem, new double[0])[0], exact))
                .isLessThan(Math.abs(left - right) / 128 / 100);
    }

    @Test
    void aPeriodicSawtoothDecaysLikeOneOverTime() {
        Problem problem = Examples.burgers(-1, 1, 100)
                .initial("u", "x")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .times(3)
                .build();
        assertThat(Examples.distance(problem.grid(), new HopfLax(problem).solve(problem, new double[0])[0], x -> x / 4))
                .isLessThan(1e-6);
    }

    @Test
    void fullSolvesOfThePapersProblemAreWithinTheGridsError() {
        Problem problem = Examples.paper(3).build();
        assertThat(Examples.compare(problem, new FullSolver(problem), new HopfLax(problem), 64)
                        .l1())
                .isLessThan(1.5e-3);
    }

    @Test
    void refusesOtherEquations() {
        assertThatThrownBy(() -> new HopfLax(Examples.sod(10).build())).isInstanceOf(BadSetting.class);
    }
}
