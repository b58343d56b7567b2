package org.shockuq.example;

import java.util.Arrays;
import java.util.List;
import org.shockuq.api.Surrogates;
import org.shockuq.equation.Equation;
import org.shockuq.equation.States;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.scheme.Grid;

/** The library without Spark: linear advection at speed 1, u_t + u_x = 0, from a step at an uncertain place. */
public final class OwnEquation {
    private OwnEquation() {}

    // example begins
    record Advection() implements Equation {
        @Override
        public List<String> variables() {
            return List.of("u");
        }

        @Override
        public void evaluate(States states) {
            System.arraycopy(states.conserved()[0], 0, states.flux()[0], 0, states.count());
            Arrays.fill(states.fastest(), 0, states.count(), 1);
        }
    }

    static double[] realisation(double place) {
        Problem problem = Problem.of(new Advection(), new Grid(0, 1, 200))
                .random("place", new Distribution.Uniform(0.1, 0.3))
                .initial("u", "if(x < place, 2, 1)")
                .times(0.5)
                .build();
        Surrogate surrogate = Surrogates.dbfe(problem, 1);
        return surrogate.ensemble(problem).solve(problem, new double[] {place})[0];
    }
    // example ends
}
