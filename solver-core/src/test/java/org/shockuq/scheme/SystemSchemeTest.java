package org.shockuq.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.shockuq.Examples;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;

class SystemSchemeTest {
    @Test
    void sodHasTheStarStatesAndShockOfTheExactRiemannSolution() {
        Problem problem = Examples.sod(400).build();
        double[][] point = {{0}};
        double[] primitive = new ReportedVariables(problem, List.of("rho", "velocity", "pressure"))
                .of(Solutions.of(new FullSolver(problem), problem, point, "mc", 0))
                .values()[0];
        IntUnaryOperator cell = hundredths -> problem.grid().cellAt(hundredths / 100.0);
        // Toro's table: the contact is at 0.685, and the shock at 0.850.
        assertThat(new double[] {
                    primitive[cell.applyAsInt(60)],
                    primitive[cell.applyAsInt(78)],
                    primitive[400 + cell.applyAsInt(78)],
                    primitive[800 + cell.applyAsInt(60)],
                    primitive[cell.applyAsInt(84)],
                    primitive[cell.applyAsInt(86)]
                })
                .containsExactly(new double[] {0.42632, 0.26557, 0.92745, 0.30313, 0.26557, 0.125}, within(1e-3));
    }

    @Test
    void aDamBreakHasStokersMiddleState() {
        double depth = new BrentSolver()
                .solve(
                        100,
                        h -> 2 * (Math.sqrt(2 * 9.81) - Math.sqrt(9.81 * h))
                                - (h - 1) * Math.sqrt(9.81 * (h + 1) / (2 * h)),
                        1,
                        2);
        double[] state = Examples.solve(Examples.damBreak(400).build(), 2);
        assertThat(state[220]).isCloseTo(depth, within(5e-4));
        assertThat(state[620]).isCloseTo(depth * 2 * (Math.sqrt(2 * 9.81) - Math.sqrt(9.81 * depth)), within(2e-3));
    }

    @Test
    void wallsKeepMassAndEnergy() {
        double[] state = Examples.solve(
                Examples.sod(100)
                        .boundaries(Boundary.WALL, Boundary.WALL)
                        .times(1)
                        .build(),
                0);
        assertThat(Arrays.stream(state, 0, 100).average().orElseThrow()).isCloseTo(0.5625, within(1e-13));
        assertThat(Arrays.stream(state, 200, 300).average().orElseThrow()).isCloseTo(1.375, within(1e-13));
    }

    @Test
    void anUncertainGravityRescalesTime() {
        Function<Double, Problem> until = time -> Problem.of(new ShallowWater(Formula.parse("g")), new Grid(-1, 1, 80))
                .random("g", Examples.uniform(1, 4))
                .initial("h", "if(x < 0, 2, 1)")
                .initial("velocity", "0")
                .times(time)
                .build();
        assertThat(Arrays.copyOf(Examples.solve(until.apply(0.2), 4), 80))
                .containsExactly(Arrays.copyOf(Examples.solve(until.apply(0.4), 1), 80), within(1e-12));
    }
}
