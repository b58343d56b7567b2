package org.shockuq.run;

import org.shockuq.casefile.Case;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Scheme;

/** The time steps and the rough CPU seconds of one full solve. */
record SolveCost(double steps, double seconds) {
    /** The modelled seconds of the finest pilot that is timed. */
    private static final double PILOT_SECONDS = 0.6;

    /** What a step takes beside its cells, on a line and in a plane; and the steps that setting up a solve is worth. */
    private static final double[] STEP_SECONDS = {0.5e-6, 50e-6};

    private static final double SET_UP_STEPS = 20;

    /** From the case alone, never from a clock. Also refuses a problem that is bound to fail. */
    static SolveCost of(Case runCase) {
        Problem problem = runCase.problem();
        double first = Preflight.check(problem);
        double steps = problem.domain().isPlane() && problem.scheme().step() == 0
                ? Pilot.of(problem, runCase.sampler().point(0), first)
                        .map(pilot -> steps(problem, pilot, first))
                        .orElse(first)
                : first;
        return new SolveCost(steps, modelled(problem, steps));
    }

    /** The same from a finer pilot that is timed on this machine, which takes a few seconds. */
    SolveCost timed(Case runCase) {
        Problem problem = runCase.problem();
        double batch = FullSolver.batchFor(problem);
        return Pilot.of(problem, runCase.sampler().point(0), steps)
                .map(pilot -> pilot.refined(problem, own -> batch * modelled(own.coarse(), own.steps()), PILOT_SECONDS))
                .map(pilot -> {
                    double found = problem.scheme().step() > 0 ? steps : steps(problem, pilot, steps);
                    return new SolveCost(found, found * problem.domain().cells() * pilot.secondsPerCellAndStep());
                })
                .orElse(this);
    }

    /** The seconds of a solve that took so many cell updates, with what each step and each solve take however few the cells are. */
    static double ofUpdates(Problem problem, double updates) {
        Domain domain = problem.domain();
        double steps = updates
                / domain.cells()
                / domain.dimensions()
                / problem.scheme().integrator().stages();
        return modelled(problem, steps) + (steps + SET_UP_STEPS) * STEP_SECONDS[domain.dimensions() - 1];
    }

    /** Viscosity can shorten the steps on grids finer than the pilot's, which the first step shows. */
    private static double steps(Problem problem, Pilot pilot, double first) {
        return Math.max(problem.equation().viscosity().isZero() ? 0 : first, pilot.stepsOnCaseGrid());
    }

    private static double modelled(Problem problem, double steps) {
        Scheme scheme = problem.scheme();
        double stages = Math.max(1, steps) * scheme.integrator().stages();
        double perValue = problem.domain().isPlane()
                ? 2 * stages * (nanosecondsInPlane(problem.equation(), scheme) + nanosecondsOfMedium(problem)) + 50
                : stages * (nanosecondsOnLine(problem.equation(), scheme) + nanosecondsOfMedium(problem));
        return 1e-9 * perValue * problem.stateSize();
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

    /** A bed, friction, and the sources of a system. */
    private static double nanosecondsOfMedium(Problem problem) {
        Medium medium = problem.medium();
        return (medium.has(Medium.BED) ? 5 : 0)
                + (medium.has(Medium.MANNING) ? 6 : 0)
                + (problem.variables() > 1 && !medium.sources().isEmpty() ? 10 : 0);
    }

    private static double nanosecondsBeyondTransport(Equation equation, Scheme scheme) {
        boolean implicit = !scheme.integrator().isExplicit();
        boolean relaxes = implicit
                && equation.source().names().contains(equation.variables().get(0));
        double viscosity = equation.viscosity().isZero() ? 0 : implicit ? 60 : 10;
        return viscosity + (equation.source().isZero() ? 0 : relaxes ? 150 : 10);
    }
}
