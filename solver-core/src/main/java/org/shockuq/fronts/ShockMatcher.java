package org.shockuq.fronts;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Problem;
import org.shockuq.random.InputSpace;

/** Numbers the fronts of any samples after the true ones at a few nodes, for the shock tables. */
public final class ShockMatcher extends FrontMatcher {
    /** What a match with a track costs for being absent from all the nodes. */
    private static final double RARITY = 0.5;

    /** The cells by which a scheme may misplace a front. */
    private static final double STRAY_CELLS = 4;

    /** A track below this share of a front's strength is far weaker than it. */
    private static final double SLIGHT = 0.15;

    private final InputSpace inputs;

    /** {@code found} holds the true fronts at each node. */
    public ShockMatcher(Problem problem, Nodes nodes, List<List<Front>> found, double[] scales) {
        super(problem, nodes, found, scales);
        this.inputs = problem.inputs();
    }

    /**
     * The tracks in the nodes and then in further realisations, each of which is predicted from the nodes alone. A front that could be either of
     * two goes to the track that more nodes have, so that a rare neighbour does not take its number.
     *
     * @param support the least share of the nodes in which a track occurs
     */
    public Tracks follow(double support, double[][] morePoints, List<List<Front>> moreFound) {
        Template template = template(front -> true, MOST_TRACKS, support);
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
        List<List<Front>> seen =
                Stream.concat(found.stream(), moreFound.stream()).toList();
        Tracks all = withoutSlightPartners(template, follow(template, places, seen, handicaps));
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
}
