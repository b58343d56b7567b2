package org.shockuq.run.cost;

import org.shockuq.preflight.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Plan;
import org.shockuq.scheme.Domain;

/** The time steps and the rough CPU seconds of one full solve. */
record SolveCost(double steps, double seconds) {
    /** The modelled seconds of the finest pilot that is timed. */
    private static final double PILOT_SECONDS = 0.6;

    /** The steps that setting up a solve is worth. */
    private static final double SET_UP_STEPS = 20;

    /** From the case alone, never from a clock. Also refuses a problem that is bound to fail. */
    static SolveCost of(Plan plan) {
        Problem problem = plan.runCase().problem();
        double first = Preflight.check(problem);
        double steps = !CostModel.of(problem).steady && problem.scheme().step() == 0
                ? Pilot.of(plan.model(), problem, plan.runCase().sampler().point(0), first)
                        .map(pilot -> steps(problem, pilot, first))
                        .orElse(first)
                : first;
        return new SolveCost(steps, modelled(problem, steps));
    }

    /** The same from a finer pilot that is timed on this machine, which takes a few seconds. */
    SolveCost timed(Plan plan) {
        Problem problem = plan.runCase().problem();
        double batch = problem.domain().batch();
        return Pilot.of(plan.model(), problem, plan.runCase().sampler().point(0), steps)
                .map(pilot ->
                        pilot.refined(problem, trial -> batch * modelled(trial.coarse(), trial.steps()), PILOT_SECONDS))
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
        return modelled(problem, steps) + (steps + SET_UP_STEPS) * CostModel.of(problem).stepSeconds;
    }

    /** Viscosity can shorten the steps on grids finer than the pilot's, which the first step shows. */
    private static double steps(Problem problem, Pilot pilot, double first) {
        return Math.max(problem.equation().viscosity().isZero() ? 0 : first, pilot.stepsOnCaseGrid());
    }

    private static double modelled(Problem problem, double steps) {
        return CostModel.of(problem)
                        .secondsPerValue(
                                problem,
                                Math.max(1, steps)
                                        * problem.scheme().integrator().stages())
                * problem.stateSize();
    }
}
