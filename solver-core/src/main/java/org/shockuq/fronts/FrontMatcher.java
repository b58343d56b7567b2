package org.shockuq.fronts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;

/** Builds {@link Tracks} by continuation: from one typical realisation outwards, each predicted from those before. */
public sealed class FrontMatcher permits ShockMatcher {
    /** The most tracks. */
    public static final int MOST_TRACKS = 8;

    /** The distance, as a share of the domain, at which a front is too far from its prediction to be the same. */
    private static final double REACH = 0.25;
    /** A missing front that was expected this near an end, as a share of the domain, has left. */
    private static final double EXIT = 0.04;

    final Grid grid;
    private final boolean periodic;
    final double[][] points;
    final double[] weights;
    final List<List<Front>> found;
    final double[] scales;

    /** {@code found} holds the fronts at each node. */
    public FrontMatcher(Problem problem, Nodes nodes, List<List<Front>> found, double[] scales) {
        this.grid = problem.grid();
        this.periodic = problem.isPeriodic();
        this.points = Trend.standardised(problem.inputs(), nodes.points());
        this.weights = nodes.weights();
        this.found = found;
        this.scales = scales;
    }

    /** The fronts of one node. Each starts a track. */
    public record Template(int node, List<Front> fronts) {}

    /** The most central node among those with as many eligible fronts as a share {@code support} of the nodes has. */
    public Template template(Predicate<Front> eligible, int most, double support) {
        int[] counts = found.stream()
                .mapToInt(fronts -> (int) fronts.stream().filter(eligible).count())
                .toArray();
        IntFunction<IntStream> having =
                wanted -> IntStream.range(0, counts.length).filter(node -> counts[node] >= wanted);
        IntToDoubleFunction share = wanted ->
                having.apply(wanted).mapToDouble(node -> weights[node]).sum();
        IntStream supported = IntStream.rangeClosed(1, most).filter(wanted -> share.applyAsDouble(wanted) >= support);
        int count = supported.max().orElse(0);
        int[] members = having.apply(count).toArray();
        double[] centre =
                Doubles.of(points[0].length, axis -> Doubles.mean(members.length, k -> points[members[k]][axis]));
        int node = members[Doubles.order(members.length, k -> Trend.squaredDistance(points[members[k]], centre))[0]];
        Stream<Front> strongest = found.get(node).stream()
                .filter(eligible)
                .sorted(Comparator.comparingDouble(front -> -front.strength(scales)))
                .limit(count);
        return new Template(
                node,
                strongest.sorted(Comparator.comparingDouble(Front::position)).toList());
    }

    public Tracks follow(Template template) {
        return follow(template, points, found, new double[template.fronts().size()]);
    }

    /** The nodes come first among {@code places}. A match with a track costs that track's handicap more. */
    Tracks follow(Template template, double[][] places, List<List<Front>> seen, double[] handicaps) {
        int count = template.fronts().size();
        Tracks tracks = new Tracks(new double[places.length][count], new Front[places.length][count]);
        if (count == 0) {
            return tracks;
        }
        // Each track's jump when it was last seen on its own.
        double[][][] jumps = new double[places.length][][];
        double[] origin = points[template.node()];
        Trend trend = new Trend(places);
        IntToDoubleFunction distance =
                k -> k < points.length ? Trend.squaredDistance(points[k], origin) : Double.MAX_VALUE;
        for (int node : Doubles.order(places.length, k -> k == template.node() ? -1 : distance.applyAsDouble(k))) {
            boolean first = trend.isEmpty();
            int from = first ? node : trend.nearest(node);
            List<Front> named = template.fronts();
            double[] expected = first ? Doubles.of(count, k -> named.get(k).position()) : trend.predict(node, from);
            jumps[node] = first ? named.stream().map(Front::jump).toArray(double[][]::new) : jumps[from].clone();
            assign(seen.get(node), handicaps, expected, jumps[node], tracks.positions()[node], tracks.fronts()[node]);
            complete(expected, jumps[node], tracks.positions()[node], tracks.fronts()[node]);
            if (node < points.length) {
                trend.add(node, tracks.positions()[node]);
            }
        }
        return tracks;
    }

    /** Pairs tracks with fronts, best pair first, without changing their order. */
    private void assign(
            List<Front> candidates,
            double[] handicaps,
            double[] expected,
            double[][] jumps,
            double[] positions,
            @Nullable Front[] fronts) {
        List<Front> free = new ArrayList<>(candidates);
        while (true) {
            double least = Double.POSITIVE_INFINITY;
            int bestTrack = -1;
            int bestFront = -1;
            for (int track = 0; track < fronts.length; track++) {
                for (int index = 0; index < free.size() && fronts[track] == null; index++) {
                    double position = near(free.get(index).position(), expected[track]);
                    double cost = Math.abs(position - expected[track]) / (REACH * grid.length())
                            + dissimilarity(free.get(index).jump(), jumps[track]);
                    if (cost < 1 && cost + handicaps[track] < least && keepsOrder(track, position, positions, fronts)) {
                        least = cost + handicaps[track];
                        bestTrack = track;
                        bestFront = index;
                    }
                }
            }
            if (bestTrack < 0) {
                return;
            }
            Front front = free.remove(bestFront);
            fronts[bestTrack] = front;
            positions[bestTrack] = near(front.position(), expected[bestTrack]);
        }
    }

    private double near(double position, double expected) {
        return periodic ? position + grid.length() * Math.rint((expected - position) / grid.length()) : position;
    }

    /** 0 for equal jumps, at most 0.3 for parallel ones, above 1 for opposite ones. */
    private double dissimilarity(double[] a, double[] b) {
        double first = Math.sqrt(Front.inner(a, a, scales));
        double second = Math.sqrt(Front.inner(b, b, scales));
        return 1 - Front.inner(a, b, scales) / (first * second) + 0.3 * Math.abs(first - second) / (first + second);
    }

    private boolean keepsOrder(int track, double position, double[] positions, @Nullable Front[] fronts) {
        for (int other = 0; other < fronts.length; other++) {
            double gap = Integer.signum(other - track) * (positions[other] - position);
            if (fronts[other] != null && (gap < 0 || gap > grid.length())) {
                return false;
            }
        }
        return true;
    }

    /** Places the tracks that found no front of their own. */
    private void complete(double[] expected, double[][] jumps, double[] positions, @Nullable Front[] fronts) {
        int count = fronts.length;
        boolean[] present = new boolean[count];
        double[][] explained = jumps.clone();
        for (int track = 0; track < count; track++) {
            present[track] = fronts[track] != null;
        }
        for (int track = 0; track < count; track++) {
            for (int step = -1; step <= 1 && present[track]; step += 2) {
                absorb(track, step, expected, explained, positions, fronts);
            }
            Front front = fronts[track];
            if (front != null && present[track] && Arrays.equals(explained[track], jumps[track])) {
                jumps[track] = front.jump();
            }
        }
        for (int track = 0; track < count; track++) {
            if (fronts[track] == null) {
                double lowest = track > 0 ? positions[track - 1] : Double.NEGATIVE_INFINITY;
                IntStream later = IntStream.range(track + 1, count).filter(k -> fronts[k] != null);
                double highest = later.mapToDouble(k -> positions[k]).min().orElse(Double.POSITIVE_INFINITY);
                positions[track] =
                        Numbers.clamp(periodic ? expected[track] : insideOrGone(expected[track]), lowest, highest);
            }
        }
    }

    /** A front has absorbed its neighbours if its jump is nearer to the sum of theirs than to its own. */
    private void absorb(
            int track,
            int step,
            double[] expected,
            double[][] explained,
            double[] positions,
            @Nullable Front[] fronts) {
        Front front = Objects.requireNonNull(fronts[track]);
        for (int other = track + step; other >= 0 && other < fronts.length && fronts[other] == null; other += step) {
            double[] added = explained[other];
            double[] excess =
                    Doubles.of(scales.length, variable -> front.jump()[variable] - explained[track][variable]);
            boolean close = step * (expected[other] - positions[track]) < 0.5 * REACH * grid.length();
            if (!close || 2 * Front.inner(excess, added, scales) < Front.inner(added, added, scales)) {
                return;
            }
            double[] before = explained[track];
            explained[track] = Doubles.of(scales.length, variable -> before[variable] + added[variable]);
            fronts[other] = front;
            positions[other] = positions[track];
        }
    }

    /** A front that has left is continued beyond the end: stopping it there would put a kink in what is fitted. */
    private double insideOrGone(double position) {
        double margin = EXIT * grid.length();
        if (position < grid.left() + margin) {
            return Math.min(position, grid.left());
        }
        return position > grid.right() - margin ? Math.max(position, grid.right()) : position;
    }
}
