package org.shockuq.run.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shockuq.casefile.CaseText;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Catalogue;
import org.shockuq.solve.FullSolves;

class PilotTest {
    private static Problem problem(String text) {
        return Catalogue.STANDARD.read(new CaseText(text, Map.of())).runCase().problem();
    }

    /** The finest pilot has at most {@code cells} cells. */
    private static Pilot pilot(Problem problem, int cells) {
        return Pilot.of(new FullSolves(), problem, new double[0], 1)
                .orElseThrow()
                .refined(
                        problem,
                        pilot -> pilot.coarse().domain().cells(),
                        Math.pow(2, 1 + problem.domain().dimensions()) * cells / 2);
    }

    @Test
    void aWaveOfKnownSpeedTakesTheStepsOfItsCourantNumber() {
        Problem problem = problem("""
                equation { name = scalar, flux = "3*u" }, domain { left = 0, right = 1, cells = 6000 }, time.end = 1
                initial.u = "sin(2*pi*x)", boundary { left = periodic, right = periodic }, methods = [mc]""");
        Pilot pilot = pilot(problem, 400);
        assertThat(pilot.factor()).isGreaterThan(8);
        assertThat(pilot.stepsOnCaseGrid()).isCloseTo(3 * 6000 / 0.9, withinPercentage(3));
    }

    /** The core of Sedov's blast is hotter on every finer grid, so its steps grow faster than its cells. */
    @Test
    void finerPilotsShowStepsThatOutgrowTheGrid() {
        Problem problem = problem("""
                equation.name = euler, domain { left = 0, right = 1, bottom = 0, top = 1, cells = 96 }, time.end = 0.5
                initial { rho = 1, velocity_x = 0, velocity_y = 0, pressure = "if(max(x, y) < 1/96, 900, 1e-6)" }
                boundary { left = wall, bottom = wall, right = outflow, top = outflow }""");
        FullSolver solver = new FullSolver(problem);
        solver.solve(problem, new double[0]);
        double steps = solver.cellUpdates() / (2.0 * 96 * 96);
        assertThat(pilot(problem, 1).stepsOnCaseGrid()).isLessThan(0.6 * steps);
        Pilot finer = pilot(problem, 48 * 48);
        assertThat(finer.factor()).isEqualTo(2);
        assertThat(finer.stepsOnCaseGrid()).isCloseTo(steps, withinPercentage(20));
    }
}
