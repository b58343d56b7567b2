package org.shockuq.method.dbfe;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.States;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.ChaosFit;
import org.shockuq.fit.Nodes;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.Profile;
import org.shockuq.fronts.Tracks;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Parameters;
import org.shockuq.problem.Problem;
import org.shockuq.random.InputSpace;

/**
 * Tells which tracks repay an anchor. One that hops between look-alike fronts adds rank, and its remap smears them. Shocks
 * sharpen again, so only they are followed whatever their track does.
 */
final class TrackWorth {
    /** A front whose position spreads over less than this many cells is of low rank as it is. */
    private static final double LEAST_SPREAD = 0.3;
    /** A track steepens if the waves converge on it in this share of the realisations. */
    private static final double CONVERGING = 0.7;
    /** A track hops if a smooth fit in the inputs leaves this share of its spread. */
    private static final double MOST_UNEXPLAINED = 0.5;
    /** That fit has so many nodes for each term, and so high a degree at most. */
    private static final int NODES_PER_TERM = 8;

    private static final int FIT_DEGREE = 8;

    private final Problem problem;
    private final Nodes nodes;
    private ChaosFit.@Nullable Projector smoothing;

    TrackWorth(Problem problem, Nodes nodes) {
        this.problem = problem;
        this.nodes = nodes;
    }

    /** For tracks that were found in these profiles, one for each node. */
    boolean isWorthFollowing(Tracks tracks, int track, Profile[] profiles) {
        double[] positions = Doubles.of(nodes.count(), node -> tracks.positions()[node][track]);
        double mean = nodes.mean(node -> positions[node]);
        double spread = distance(positions, node -> mean);
        return spread > LEAST_SPREAD * problem.grid().width()
                && (steepens(tracks, track, profiles) || unexplained(positions) <= MOST_UNEXPLAINED * spread);
    }

    private double distance(double[] positions, IntToDoubleFunction other) {
        return Math.sqrt(nodes.mean(node -> Math.pow(positions[node] - other.applyAsDouble(node), 2)));
    }

    private boolean steepens(Tracks tracks, int track, Profile[] profiles) {
        double[] left = speeds(tracks, track, profiles, Front::before);
        double[] right = speeds(tracks, track, profiles, Front::after);
        return nodes.mean(node -> left[node] > right[node] ? 1 : 0) >= CONVERGING;
    }

    /** The slowest plus the fastest wave speed in a cell beside each node's front. A node that has none gives its first cell. */
    private double[] speeds(Tracks tracks, int track, Profile[] profiles, ToIntFunction<Front> cell) {
        States states = new States(problem.variables(), nodes.count())
                .use(nodes.count(), new Parameters(problem).atEach(nodes.points()));
        for (int node = 0; node < nodes.count(); node++) {
            Front front = tracks.fronts()[node][track];
            for (int variable = 0; variable < problem.variables(); variable++) {
                states.conserved()[variable][node] =
                        profiles[node].value(variable, front == null ? 0 : cell.applyAsInt(front));
            }
        }
        problem.equation().forThread(nodes.count()).evaluate(states);
        return Doubles.of(nodes.count(), node -> states.slowest()[node] + states.fastest()[node]);
    }

    private double unexplained(double[] positions) {
        if (smoothing == null) {
            InputSpace inputs = problem.inputs();
            double[] importance = Doubles.of(
                    inputs.dimension(), axis -> inputs.coordinates().get(axis).varies() ? 1 : 0);
            int terms = Math.min(nodes.count(), Math.max(1 + inputs.varying().length, nodes.count() / NODES_PER_TERM));
            smoothing = new ChaosFit(ChaosBasis.sparse(importance, FIT_DEGREE, terms), inputs, nodes).projector();
        }
        Matrix fitted = Matrix.ofRow(positions);
        smoothing.project(fitted);
        return distance(positions, node -> fitted.get(0, node));
    }
}
