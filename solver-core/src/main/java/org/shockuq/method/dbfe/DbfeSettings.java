package org.shockuq.method.dbfe;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shockuq.method.galerkin.Dissipation;
import org.shockuq.method.galerkin.StochasticSpace;
import org.shockuq.problem.Problem;
import org.shockuq.surrogate.Effort;

/**
 * How the DBFE equations are solved.
 *
 * @param rank the number of modes, or 0 to adapt it; the published integrator then takes one per random input
 * @param tolerance an adapted rank keeps the modes above this share of the fluctuation
 * @param degree the chaos degree of the coefficients, or 0 to carry them on the nodes and fit them at each output;
 *     the published integrator then takes 3
 * @param nodes the number of stochastic nodes, or 0 to choose it
 * @param frame whether the cells follow the fronts
 * @param integrator the time integrator
 * @param dissipation where the flux is upwinded
 * @param boundary how random boundary values enter
 */
public record DbfeSettings(
        int rank,
        double tolerance,
        int degree,
        int nodes,
        FrameChoice frame,
        Stepping integrator,
        Dissipation dissipation,
        BoundaryValues boundary) {
    /** The most modes. */
    public static final int MAX_RANK = 256;

    /** Frames. */
    public enum FrameChoice {
        /** Follows the fronts whose position depends on the inputs, while there are any. */
        AUTO,
        /** The grid itself. */
        FIXED,
        /** Follows every front. */
        MOVING
    }

    /** Time integrators. */
    public enum Stepping {
        /** A step of the problem's scheme, then projector splitting; needs no inverse of the covariance. */
        ROBUST,
        /** The paper's: RK4 for the mean and the modes, Euler for the coefficients. */
        PUBLISHED
    }

    /** Treatments of random boundary values. */
    public enum BoundaryValues {
        /** Each node has its own exact values. */
        NODES,
        /** The paper's: the mean's value is E[h], and the modes' values are C⁻¹ E[h Y]. */
        MODES
    }

    /** The defaults. */
    public static DbfeSettings automatic() {
        return new DbfeSettings(
                0, 3e-3, 0, 0, FrameChoice.AUTO, Stepping.ROBUST, Dissipation.FULL, BoundaryValues.NODES);
    }

    /** Whether the solution is held to a rank, a degree or a scheme that was asked for. It is then solved once, as it is. */
    public boolean isConfined() {
        return rank > 0 || degree > 0 || integrator == Stepping.PUBLISHED || dissipation != Dissipation.FULL;
    }

    /** The first key with a value that only a line can have, if there is one. */
    public Optional<String> keyForLinesOnly() {
        return Stream.of(
                        Map.entry("dbfe.frame", frame == FrameChoice.MOVING),
                        Map.entry("dbfe.integrator", integrator != Stepping.ROBUST),
                        Map.entry("dbfe.dissipation", dissipation != Dissipation.FULL),
                        Map.entry("dbfe.boundary", boundary != BoundaryValues.NODES))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** What refinement may change. A tolerance that was set is left alone. */
    public Effort.Freedom freedom(Problem problem, long seed) {
        int count = space(problem, seed).nodes().count();
        boolean free = !isConfined();
        boolean usual = tolerance == automatic().tolerance;
        boolean reframes = frame == FrameChoice.AUTO && integrator == Stepping.ROBUST;
        return new Effort.Freedom(count, 1, free && nodes == 0, free, free && usual, reframes);
    }

    /** The settings for an effort, apart from its refinement. */
    public DbfeSettings with(Effort effort) {
        return new DbfeSettings(
                rank,
                tolerance / StrictMath.pow(10, effort.digits()),
                degree,
                isConfined() || nodes > 0 ? nodes : effort.nodes(),
                effort.fixedFrame() ? FrameChoice.FIXED : frame,
                integrator,
                dissipation,
                boundary);
    }

    /** The rank in force; 0 if it is adapted. */
    int rankFor(Problem problem) {
        return rank == 0 && integrator == Stepping.PUBLISHED
                ? Math.max(1, problem.inputs().varying().length)
                : rank;
    }

    /** The Galerkin degree in force; 0 if there is none. */
    int galerkinDegree() {
        return degree == 0 && integrator == Stepping.PUBLISHED ? 3 : degree;
    }

    /** The nodes, and the chaos basis if any, for a problem. */
    public StochasticSpace space(Problem problem, long seed) {
        return StochasticSpace.of("dbfe", problem, galerkinDegree(), nodes, seed);
    }
}
