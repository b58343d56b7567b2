package org.shockuq.run.cost;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Plan;
import org.shockuq.verify.Reference;

/** All that differs between a line and a plane in what a run costs, and in what it can afford for its error estimates. */
enum CostModel {
    LINE(100e-9, 0.5e-6, true, true) {
        @Override
        double secondsPerValue(Problem problem, double stages) {
            Equation equation = problem.equation();
            double reconstruction =
                    problem.scheme().order() == 5 ? 17 : 1.8 * problem.scheme().order();
            double transport = equation.variables().size() > 1
                    ? 4 + 2 * reconstruction
                    : reconstruction + (equation.isConvex() ? 0 : 25);
            return 1e-9 * (stages * (transport + nanosecondsBeyondTransport(problem) + nanosecondsOfMedium(problem)));
        }

        @Override
        Reference.Settings estimate(Plan plan, double secondsPerSolve, int held) {
            List<String> variables = plan.runCase().variables();
            if (plan.buildsSurrogate()) {
                return new Reference.Settings(
                        Numbers.clamp(held, LANES, secondsPerSolve <= CHEAP_SECONDS ? 64 : 32),
                        secondsPerSolve <= DEAR_SECONDS ? 4 : 2,
                        variables);
            }
            double affordable = Math.max(
                            FREE_SECONDS / secondsPerSolve,
                            SHARE * plan.runCase().sampling().samples())
                    / solvesOnAllGrids(plan.runCase().problem(), 4);
            return new Reference.Settings(
                    Math.min(held, Integer.highestOneBit((int) Numbers.clamp(affordable, LANES, 64))),
                    affordable >= LANES ? 4 : 2,
                    variables);
        }

        @Override
        int referenceInputs(Reference.Settings estimate, boolean surrogate) {
            return estimate.solves() + (surrogate ? estimate.forTuning().solves() : 0);
        }

        /** The attempts' surrogates are as large as their solutions may be. */
        @Override
        Memory withSurrogates(Memory sampling, Case runCase, double nodes) {
            Problem problem = runCase.problem();
            return sampling.plus(6 * nodes * Double.BYTES * (problem.solutionSize() + problem.stateSize()), 0, 0, 0);
        }
    },

    PLANE(50e-9, 50e-6, false, false) {
        @Override
        double secondsPerValue(Problem problem, double stages) {
            Equation equation = problem.equation();
            double transport = (problem.scheme().order() == 5 ? 17 : 2.3)
                    + (equation.isConvex() || equation.variables().size() > 1 ? 0 : 15)
                    + nanosecondsBeyondTransport(problem) / 2;
            return 1e-9 * (2 * stages * (transport + nanosecondsOfMedium(problem)) + 50);
        }

        @Override
        Reference.Settings estimate(Plan plan, double secondsPerSolve, int held) {
            Problem problem = plan.runCase().problem();
            double samples = (double) plan.runCase().sampling().samples();
            // A single sample is a first try, which the estimates would make twenty times as long.
            boolean trial = samples == 1
                    && !plan.buildsSurrogate()
                    && 2 * solvesOnAllGrids(problem, 2) * secondsPerSolve > FREE_SECONDS;
            // Quantities get what solves are free, since their error bars rest on these.
            double free =
                    problem.quantities().size() > 0 && !plan.buildsSurrogate() ? FREE_SECONDS / secondsPerSolve : 0;
            int refinement = free >= Math.max(LANES, Math.min(16, samples / 32)) * solvesOnAllGrids(problem, 4)
                    ? 4
                    : problem.solutionSize() <= MOST_VALUES_IN_PLANE && !trial ? 2 : 1;
            int solves = plan.buildsSurrogate()
                    ? Numbers.clamp(held, LANES, secondsPerSolve <= CHEAP_SECONDS ? 4 * LANES : LANES)
                    : (int) Numbers.clamp(
                            Math.max(samples / 32, Math.min(LANES, free / solvesOnAllGrids(problem, refinement))),
                            2,
                            Math.min(16, held));
            return new Reference.Settings(solves, refinement, plan.runCase().variables());
        }

        /** With no surrogate and no finer grid, there is no use for them. */
        @Override
        int referenceInputs(Reference.Settings estimate, boolean surrogate) {
            return surrogate || estimate.refinement() > 1 ? estimate.solves() : 0;
        }

        /** A solution is held as solved, as fitted and in two attempts, and a state eight times while it is fitted. A task of mfmc holds 96 solutions. */
        @Override
        Memory withSurrogates(Memory sampling, Case runCase, double nodes) {
            double solutions = nodes * Double.BYTES * runCase.problem().solutionSize();
            double states = nodes * Double.BYTES * runCase.problem().stateSize();
            double surrogates = Math.max(
                    1, runCase.sampled().stream().filter(Result::isSurrogate).count());
            return sampling.plus(
                    (3 + surrogates) * solutions + 8 * states,
                    surrogates * solutions,
                    nodes == 0 ? 0 : 96 * solutions / nodes,
                    (1 + 2 * surrogates) * solutions);
        }
    };

    /** Without a surrogate, the estimates may take these modelled seconds, or this share of the sampling's. */
    static final double FREE_SECONDS = 3;

    static final double SHARE = 0.25;

    /** Modelled seconds of a solve, up to which a surrogate has all its solves, and up to which it has four times the cells. */
    private static final double CHEAP_SECONDS = 0.005;

    private static final double DEAR_SECONDS = 0.5;

    /** The most values in one solve of a plane that has a finer grid. */
    private static final double MOST_VALUES_IN_PLANE = 2e6;

    /** Seconds per value for the statistics of one draw. A line's include its shock tables. */
    final double drawSeconds;

    /** What a step takes beside its cells. */
    final double stepSeconds;

    /** Whether the first step tells how many follow. Otherwise a {@link Pilot} is solved. */
    final boolean steady;

    /** Whether the driver can merge the tallies, if it has the memory. */
    final boolean canMerge;

    CostModel(double drawSeconds, double stepSeconds, boolean steady, boolean canMerge) {
        this.steady = steady;
        this.canMerge = canMerge;
        this.drawSeconds = drawSeconds;
        this.stepSeconds = stepSeconds;
    }

    static CostModel of(Problem problem) {
        return problem.domain().isPlane() ? PLANE : LINE;
    }

    /** One value's share of a solve of so many stages, as measured on a 2 GHz core with 512-bit vectors. */
    abstract double secondsPerValue(Problem problem, double stages);

    /** The solves behind the error estimates, of which {@code held} fit into memory. A surrogate is steered by them, so for it they ignore mc.samples. */
    abstract Reference.Settings estimate(Plan plan, double secondsPerSolve, int held);

    /** The inputs that are solved on several grids, to check and to tune. */
    abstract int referenceInputs(Reference.Settings estimate, boolean surrogate);

    /** What the surrogates add to a run's memory, with so many nodes. */
    abstract Memory withSurrogates(Memory sampling, Case runCase, double nodes);

    /** In full solves, for one input on all the grids. Each has twice the steps of the last, or up to four times under explicit viscosity. */
    static double solvesOnAllGrids(Problem problem, int refinement) {
        boolean diffusive = !problem.equation().viscosity().isZero()
                && problem.scheme().integrator().isExplicit();
        return IntStream.iterate(1, factor -> factor <= refinement, factor -> 2 * factor)
                .mapToDouble(factor ->
                        Math.pow(factor, (diffusive ? 2 : 1) + problem.domain().dimensions()))
                .sum();
    }

    /** A bed, friction, and the sources of a system. */
    private static double nanosecondsOfMedium(Problem problem) {
        Medium medium = problem.medium();
        return (medium.has(Medium.BED) ? 5 : 0)
                + (medium.has(Medium.MANNING) ? 6 : 0)
                + (problem.variables() > 1 && !medium.sources().isEmpty() ? 10 : 0);
    }

    private static double nanosecondsBeyondTransport(Problem problem) {
        Equation equation = problem.equation();
        boolean implicit = !problem.scheme().integrator().isExplicit();
        boolean relaxes = implicit
                && equation.source().names().contains(equation.variables().get(0));
        double viscosity = equation.viscosity().isZero() ? 0 : implicit ? 60 : 10;
        return viscosity + (equation.source().isZero() ? 0 : relaxes ? 150 : 10);
    }
}
