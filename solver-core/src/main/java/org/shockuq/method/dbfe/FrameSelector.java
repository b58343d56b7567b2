package org.shockuq.method.dbfe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.Nodes;
import org.shockuq.fronts.EdgeDetector;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.FrontMatcher;
import org.shockuq.fronts.Profile;
import org.shockuq.fronts.Tracks;
import org.shockuq.math.Cores;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.method.galerkin.LineSystem;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.InitialState;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.moving.Frame;

/**
 * Chooses the frame, and chooses it anew when fronts form, merge or leave, or when the cells have become too uneven.
 * A change of frame remaps every node conservatively.
 */
final class FrameSelector {
    /** A front is followed if it occurs in this share of the realisations. */
    private static final double SUPPORT = 0.7;

    private static final int FEWEST_CELLS = 4;
    /** No node starts with a smaller Jacobian; a front that needs one in over a tenth of them is not followed. */
    private static final double LEAST_JACOBIAN = 0.25;

    private static final double MOST_CRAMPED = 0.1;
    /** The factor by which a piece's mean cell may grow or shrink before the cells are shared out again. */
    private static final double DRIFT = 1.35;
    /** The initial state is averaged on this many times the cells before it is put on a mesh. */
    private static final int INITIAL_REFINEMENT = 8;

    private final LineSystem system;
    private final Problem problem;
    private final Grid grid;
    private final Nodes nodes;
    private final boolean followsAll;
    private final TrackWorth worth;
    private FrontFollower.@Nullable Tracking plan;

    FrameSelector(LineSystem system, boolean followsAll) {
        this.system = system;
        this.problem = system.problem();
        this.grid = problem.grid();
        this.nodes = system.nodes();
        this.followsAll = followsAll;
        this.worth = new TrackWorth(problem, nodes);
    }

    FrontFollower.@Nullable Tracking plan() {
        return plan;
    }

    void resume(FrontFollower.@Nullable Tracking saved, Matrix positions) {
        plan = saved;
        if (saved == null) {
            system.rest();
        } else {
            system.move(new FrontFollower(problem, nodes, saved), positions);
        }
    }

    /** Whether the cells have stretched or shrunk so much that the frame should be reviewed now. */
    boolean isStrained() {
        Frame frame = system.frame();
        return frame.pieces() > 1
                && IntStream.range(0, frame.pieces()).anyMatch(piece -> {
                    double[] jacobians = frame.jacobians(piece, system.positions(), grid);
                    double mean = nodes.mean(node -> jacobians[node]);
                    return mean < 1 / DRIFT
                            || mean > DRIFT
                            || Arrays.stream(jacobians).anyMatch(jacobian -> jacobian < 0.1);
                });
    }

    /** Looks for the fronts, and returns whether the state was rewritten in a new frame. */
    boolean review() {
        Profile[] profiles = new Profile[nodes.count()];
        Cores.forEach(nodes.count(), node -> profiles[node] = system.profile(node));
        double[] scales = Profile.scales(List.of(profiles));
        List<List<Front>> found = new ArrayList<>(Collections.nCopies(nodes.count(), List.of()));
        Cores.forEach(nodes.count(), node -> found.set(node, EdgeDetector.find(profiles[node], scales)));
        FrontMatcher matcher = new FrontMatcher(problem, nodes, found, scales);
        FrontMatcher.Template template = matcher.template(front -> true, FrontMatcher.MOST_TRACKS, SUPPORT);
        Tracks tracks = matcher.follow(template);
        // The strongest fronts first; each is added if the frame can still hold them all.
        Spacing layout = new Spacing(tracks, List.of());
        for (int track :
                Doubles.order(tracks.count(), k -> -template.fronts().get(k).strength(scales))) {
            Stream<Integer> more = Stream.concat(layout.followed.stream(), Stream.of(track));
            Spacing larger = new Spacing(tracks, more.sorted().toList());
            boolean wanted = followsAll || worth.isWorthFollowing(tracks, track, profiles);
            layout = wanted && larger.isFeasible() ? larger : layout;
        }
        FrontFollower.Tracking current = plan;
        if (layout.followed.isEmpty() && current == null) {
            return false;
        }
        if (current != null && !isStrained() && layout.agreesWith(current)) {
            resume(layout.plan(current.anchors(), scales), system.positions());
            return false;
        }

        system.project(layout.positions);
        resume(layout.followed.isEmpty() ? null : layout.plan(layout.frame.anchors(), scales), layout.positions);
        remap(profiles);
        return true;
    }

    private void remap(Profile[] profiles) {
        Frame frame = system.frame();
        boolean initially = system.time() == 0;
        Grid fine = grid.withCells(grid.cells() * (initially ? INITIAL_REFINEMENT : 1));
        Cores.split(nodes.count(), true, (from, to) -> {
            InitialState initial = initially ? new InitialState(problem, fine) : null;
            Profile start =
                    new Profile(fine.faces(), new double[problem.variables() * fine.cells()], problem.isPeriodic());
            double[] faces = new double[grid.cells() + 1];
            double[] state = new double[problem.stateSize()];
            for (int node = from; node < to; node++) {
                double[] positions = system.positions().column(node);
                frame.faces(positions, faces);
                if (initial != null) {
                    initial.average(nodes.points()[node], start.values());
                }
                Profile source = initially ? start : profiles[node];
                source.averageOver(faces, state);
                if (!isAdmissible(state)) {
                    // Slopes that are limited variable by variable can make a pressure negative.
                    source.averageOver(faces, state, 0);
                }
                frame.scale(problem.shape(), state, positions, grid, 1);
                system.state().setColumn(node, state);
            }
        });
    }

    private boolean isAdmissible(double[] state) {
        double[] values = new double[problem.variables()];
        return !problem.isConstrained()
                || IntStream.range(0, grid.cells()).allMatch(cell -> {
                    problem.shape().gather(state, 0, cell, values);
                    return problem.equation().isAdmissible(values);
                });
    }

    /** A frame with an anchor on each of some tracks, whose pieces have cells in proportion to their mean length. */
    private final class Spacing {
        private final Tracks tracks;
        private final List<Integer> followed;
        /** The anchor of the first followed track. */
        private final int first;

        private final Frame frame;
        private final Matrix positions;

        Spacing(Tracks tracks, List<Integer> followed) {
            this.tracks = tracks;
            this.followed = followed;
            this.first = problem.isPeriodic() && !followed.isEmpty() ? 0 : 1;
            int last = first + followed.size();
            this.positions = new Matrix(last + 1, nodes.count());
            for (int node = 0; node < nodes.count(); node++) {
                positions.set(0, node, grid.left());
                for (int k = 0; k < followed.size(); k++) {
                    positions.set(first + k, node, tracks.positions()[node][followed.get(k)]);
                }
                positions.set(last, node, first == 0 ? positions.get(0, node) + grid.length() : grid.right());
            }
            double origin = positions.weightedSum(0, nodes.weights());
            int[] anchors = new int[last + 1];
            Arrays.setAll(anchors, k ->
                    (int) Math.round((positions.weightedSum(k, nodes.weights()) - origin) / grid.width()));
            this.frame = new Frame(anchors);
        }

        /** Whether every piece has room in nearly all nodes. In the others, this moves the anchors apart. */
        boolean isFeasible() {
            int[] anchors = frame.anchors();
            if (IntStream.range(0, frame.pieces())
                    .anyMatch(piece -> anchors[piece + 1] - anchors[piece] < FEWEST_CELLS)) {
                return false;
            }
            double cramped = 0;
            for (int node = 0; node < nodes.count(); node++) {
                double[] column = positions.column(node);
                cramped +=
                        frame.keepApart(column, LEAST_JACOBIAN, grid, problem.isPeriodic()) ? nodes.weights()[node] : 0;
                positions.setColumn(node, column);
            }
            // The chaos basis, if there is one, must be able to hold the positions too.
            Matrix projected = positions.copy();
            system.project(projected);
            return cramped <= MOST_CRAMPED
                    && IntStream.range(0, frame.pieces())
                            .allMatch(piece -> Arrays.stream(frame.jacobians(piece, projected, grid))
                                    .allMatch(jacobian -> jacobian > LEAST_JACOBIAN / 2));
        }

        /** Whether the frame in use has an anchor on each of these fronts, and on no other. */
        boolean agreesWith(FrontFollower.Tracking current) {
            Matrix used = system.positions();
            int count = followed.size();
            if (count == 0 || used.rows() != positions.rows()) {
                return false;
            }
            double period = problem.isPeriodic() ? grid.length() : Double.POSITIVE_INFINITY;
            return IntStream.range(first, first + count)
                    .allMatch(anchor -> IntStream.range(first, first + count).anyMatch(other -> {
                        double miss = nodes.mean(node -> Math.abs(
                                Math.IEEEremainder(used.get(anchor, node) - positions.get(other, node), period)));
                        return miss < (1 + 0.4 * current.windows()[anchor]) * grid.width();
                    }));
        }

        /** Windows that cover each front, but stay inside the two pieces beside its anchor. */
        FrontFollower.Tracking plan(int[] anchors, double[] scales) {
            int pieces = anchors.length - 1;
            int[] windows = new int[anchors.length];
            for (int k = 0; k < followed.size(); k++) {
                int track = followed.get(k);
                double width = nodes.mean(node -> {
                    Front front = tracks.fronts()[node][track];
                    return front == null ? 0 : front.after() - front.before();
                });
                int anchor = first + k;
                int before = (anchor + pieces - 1) % pieces;
                int room = Math.min(anchors[before + 1] - anchors[before], anchors[anchor + 1] - anchors[anchor]);
                windows[anchor] = Math.max(2, Math.min(2 + (int) (0.6 * width), (room + 1) / 2));
            }
            return new FrontFollower.Tracking(anchors, windows, scales);
        }
    }
}
