package org.shockuq.problem;

import java.util.Arrays;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Water;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Scheme;

/** Tells which checkpoints of the first release still hold what this version computes. */
public final class FirstRelease {
    /** The points of the input space at which the initial state is searched. */
    private static final int PROBES = 32;

    private FirstRelease() {}

    /**
     * Whether solves give the bits that they gave then. Those of a non-convex flux, of forcing and of features narrower than
     * a cell were wrong. Viscosity, and the steps of a quadratic flux at first order, were rounded otherwise, and films moved.
     */
    public static boolean solvesAlike(Problem problem) {
        Equation equation = problem.equation();
        Scheme scheme = problem.scheme();
        if (problem.domain().isPlane()
                || problem.pace().plansAhead()
                || !equation.isConvex()
                || !equation.viscosity().isZero()
                || (scheme.order() == 1
                        && equation.isQuadratic()
                        && scheme.flux() == Scheme.Flux.KT
                        && scheme.step() == 0)) {
            return false;
        }
        LineAverages initial = new LineAverages(problem, problem.initial(), problem.grid());
        double[] state = new double[problem.stateSize()];
        return Arrays.stream(Sampler.evenCover(problem.inputs(), PROBES, 0)).noneMatch(point -> {
            initial.average(point, state);
            return initial.hasNarrowFeatures(point) || Water.hasDryLand(equation, state);
        });
    }
}
