package org.shockuq.run;

import org.shockuq.equation.Equation;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;

/** The time steps and the rough CPU seconds of one full solve. They follow from the problem alone, never from a clock. */
record SolveCost(double steps, double seconds) {
    /** The cells along an axis, and the most steps, of the solve that shows how a plane's wave speeds change. */
    private static final int PILOT_CELLS = 24;

    private static final int PILOT_STEPS = 2000;

    /** Also refuses a problem that is bound to fail. */
    static SolveCost of(Problem problem) {
        Scheme scheme = problem.scheme();
        double first = Preflight.check(problem);
        if (!problem.domain().isPlane()) {
            double updates = Math.max(1, first) * scheme.integrator().stages() * problem.stateSize();
            return new SolveCost(first, updates * 1e-9 * nanosecondsOnLine(problem.equation(), scheme));
        }
        double steps = scheme.step() > 0 ? first : stepsInPlane(problem, first);
        double sweeps = 2 * Math.max(1, steps) * scheme.integrator().stages() * problem.stateSize();
        return new SolveCost(
                steps, 1e-9 * (sweeps * nanosecondsInPlane(problem.equation(), scheme) + 50.0 * problem.stateSize()));
    }

    /** The waves of a blast slow down, and those of a gas at rest speed up, so the first step misleads. */
    private static double stepsInPlane(Problem problem, double first) {
        double factor = Math.max(
                1, problem.domain().axes().stream().mapToInt(Grid::cells).max().orElseThrow() / (double) PILOT_CELLS);
        if (first == 0 || first / factor > PILOT_STEPS) {
            return first;
        }
        Problem coarse = problem.on(problem.domain()
                .withCells(cells -> Math.min(cells, Math.max(4, (int) Math.round(cells / factor)))));
        FullSolver solver = new FullSolver(coarse);
        try {
            solver.solve(coarse, problem.inputs().median());
        } catch (SolveFailure tooCoarse) {
            return first;
        }
        double steps = solver.cellUpdates()
                / (double) coarse.domain().cells()
                / (2 * problem.scheme().integrator().stages());
        // The short first steps, and one at each output, do not grow in number with the grid.
        double fixed = Math.min(
                steps / 2, (problem.scheme().integrator() == Integrator.HANCOCK ? 3 : 0) + problem.times().length);
        // Viscosity can shorten the steps with the square of the cells' width.
        return Math.max(
                problem.equation().viscosity().isZero() ? 0 : first, Math.ceil(factor * (steps - fixed) + fixed));
    }

    /** One value's share of one stage, as measured on a 2 GHz core with 512-bit vectors. */
    private static double nanosecondsOnLine(Equation equation, Scheme scheme) {
        double reconstruction = scheme.order() == 5 ? 17 : 1.8 * scheme.order();
        double transport = equation.variables().size() > 1
                ? 4 + 2 * reconstruction
                : reconstruction + (equation.isConvex() ? 0 : 25);
        return transport + nanosecondsBeyondTransport(equation, scheme);
    }

    /** One value's share of one stage along one axis. */
    private static double nanosecondsInPlane(Equation equation, Scheme scheme) {
        double transport = scheme.order() == 5 ? 17 : 2.3;
        return transport
                + (equation.isConvex() || equation.variables().size() > 1 ? 0 : 15)
                + nanosecondsBeyondTransport(equation, scheme) / 2;
    }

    private static double nanosecondsBeyondTransport(Equation equation, Scheme scheme) {
        boolean implicit = !scheme.integrator().isExplicit();
        boolean relaxes = implicit
                && equation.source().names().contains(equation.variables().get(0));
        double viscosity = equation.viscosity().isZero() ? 0 : implicit ? 60 : 10;
        return viscosity + (equation.source().isZero() ? 0 : relaxes ? 150 : 10);
    }
}
