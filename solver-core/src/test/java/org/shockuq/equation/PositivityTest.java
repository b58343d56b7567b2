package org.shockuq.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shockuq.Examples;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;

class PositivityTest {
    /** u_t + u_x = 0 for a concentration, with a test of its states but no words for it. */
    private record Concentration() implements Equation {
        @Override
        public List<String> variables() {
            return List.of("u");
        }

        @Override
        public void evaluate(States states) {
            System.arraycopy(states.conserved()[0], 0, states.flux()[0], 0, states.count());
            Arrays.fill(states.fastest(), 0, states.count(), 1);
        }

        @Override
        public boolean isAdmissible(double[] state) {
            return state[0] > 0;
        }
    }

    private static Problem step(String initial) {
        return Problem.of(new Concentration(), new Grid(0, 1, 50))
                .random("a", Examples.uniform(0.2, 0.6))
                .initial("u", initial)
                .times(0, 0.1)
                .build();
    }

    /** Without the limiter, this cubic in the step's place falls to -0.38. */
    @Test
    void anEquationWithNoWordsForItsTestIsStillLimited() {
        Problem problem = step("if(x < a, 1, 0.001)");
        Surrogate chaos = LineSurrogate.untuned(problem, null, new Gpc(3, 0, 0).solve(problem, 1, (time, steps) -> {}));
        assertThat(Arrays.stream(chaos.ensemble(problem).solve(problem, Examples.fresh(problem, 200)))
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow())
                .isPositive();
    }

    @Test
    void itsInadmissibleStatesAreRefused() {
        assertThatThrownBy(() -> Examples.solve(step("x - a"), 0.4))
                .isInstanceOf(SolveFailure.class)
                .hasMessageContaining("the state is not physical near x = 0.01");
    }

    @Test
    void onlyAnEquationWithATestPaysForIt() {
        assertThat(Positivity.constrains(new Burgers())).isFalse();
        assertThat(Positivity.constrains(new Concentration())).isTrue();
    }
}
