package org.shockuq.reprojection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Nodes;
import org.shockuq.scheme.Grid;

/** Builds {@link Tracks} by continuation: from one typical realisation outwards, each predicted from those before. */
public final class FrontMatcher {
    /** The most tracks. */
    public static final int MOST_TRACKS = 8;

    /** The distance, as a share of the domain, at which a front is too far from its prediction to be the same. */
    private static final double REACH = 0.25;
    /** A missing front that was expected this near an end, as a share of the domain, has left. */
    private static final double EXIT = 0.04;

    /** What a match with a track costs for being absent from all the nodes. */
    private static final double RARITY = 0.5;

    /** The cells by which a scheme may misplace a front. */
    private static final double STRAY_CELLS = 4;

    private static final double SLIGHT = 0.15;

    private final InputSpace inputs;
    private final Grid grid;
    private final boolean periodic;
    private final double[][] points;
    private final double[] weights;
    private final List<List<Front>> found;
    private final double[] scales;

    /** {@code found} holds the fronts at each node. */
    public FrontMatcher(Problem problem, Nodes nodes, List<List<Front>> found, double[] scales) {
        this.inputs = problem.inputs();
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

    /**
     * The tracks in the nodes and then in further realisations, each of which is predicted from the nodes alone. A front that could be either of
     * two goes to the track that more nodes have, so that a rare neighbour does not take its number.
     */
    public Tracks extended(Template template, double[][] morePoints, List<List<Front>> moreFound) {
        double[] handicaps = new double[template.fronts().size()];
        for (int pass = 0; pass < 2; pass++) {
            Tracks known = withoutSlightPartners(template, follow(template, points, found, handicaps));
            Arrays.setAll(
                    handicaps,
                    track -> RARITY
                            * Doubles.sum(points.length, node -> known.isDistinct(node, track) ? 0 : weights[node]));
        }
        double[][] places = Stream.of(points, Trend.standardised(inputs, morePoints))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        Tracks all = withoutSlightPartners(
                template,
                follow(
                        template,
                        places,
                        Stream.concat(found.stream(), moreFound.stream()).toList(),
                        handicaps));
        for (int track = 0; track < handicaps.length; track++) {
            dropStrays(all, track, places);
        }
        return all;
    }

    /** A track far weaker than a front that it seems to have merged with is just absent, so that it does not take that front's number. */
    @SuppressWarnings("ReferenceEquality") // The same front, not an equal one.
    private Tracks withoutSlightPartners(Template template, Tracks tracks) {
        for (@Nullable Front[] fronts : tracks.fronts()) {
            for (int track = 0; track + 1 < fronts.length; track++) {
                Front front = fronts[track];
                if (front != null
                        && front == fronts[track + 1]
                        && template.fronts().get(track).strength(scales) < SLIGHT * front.strength(scales)) {
                    fronts[track] = null;
                }
            }
        }
        return tracks;
    }

    /** A further realisation keeps a front only near where the nodes have it, in space and among the inputs. */
    private void dropStrays(Tracks all, int track, double[][] places) {
        int[] having = Doubles.where(points.length, node -> all.fronts()[node][track] != null);
        DoubleSummaryStatistics seen = Arrays.stream(having)
                .mapToDouble(node -> all.positions()[node][track])
                .summaryStatistics();
        double slack = seen.getMax() - seen.getMin() + STRAY_CELLS * grid.width();
        for (int index = points.length; index < places.length; index++) {
            double[] place = places[index];
            double position = all.positions()[index][track];
            double nearest = Arrays.stream(having)
                    .mapToDouble(node -> Trend.squaredDistance(points[node], place))
                    .min()
                    .orElseThrow();
            long nearer = Arrays.stream(points)
                    .filter(point -> Trend.squaredDistance(point, place) < nearest)
                    .count();
            if (position < seen.getMin() - slack || position > seen.getMax() + slack || nearer > 2L * place.length) {
                all.fronts()[index][track] = null;
            }
        }
    }

    /** The nodes come first among {@code places}. */
    private Tracks follow(Template template, double[][] places, List<List<Front>> seen, double[] handicaps) {
        int count = template.fronts().size();
        Tracks tracks = new Tracks(new double[places.length][count], new Front[places.length][count]);
        if (count == 0) {
            return tracks;
        }
        // Each track's jump when it was last seen on its own.
        double[][][] jumps = new double[places.length][][];
        double[] origin = points[template.node()];
        Trend trend = new Trend(places);
        for (int node : Doubles.order(
                places.length,
                k -> k == template.node()
                        ? -1
                        : k < points.length ? Trend.squaredDistance(points[k], origin) : Double.MAX_VALUE)) {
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
        boolean[] own = new boolean[count];
        double[][] explained = jumps.clone();
        for (int track = 0; track < count; track++) {
            own[track] = fronts[track] != null;
        }
        for (int track = 0; track < count; track++) {
            for (int step = -1; step <= 1 && own[track]; step += 2) {
                absorb(track, step, expected, explained, positions, fronts);
            }
            Front front = fronts[track];
            if (front != null && own[track] && Arrays.equals(explained[track], jumps[track])) {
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
