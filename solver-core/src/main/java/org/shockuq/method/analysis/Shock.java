package org.shockuq.method.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.fit.Nodes;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.ShockMatcher;
import org.shockuq.fronts.Tracks;
import org.shockuq.math.Doubles;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.statistics.SampleRows;
import org.shockuq.verify.FrontProfiles;
import org.shockuq.verify.QuantityErrors;
import org.shockuq.verify.Reference;

/**
 * One discontinuity at one output time, in the samples that have it. Contacts count too.
 *
 * @param time the index of the output time
 * @param number its place from the left, from 1
 * @param probability the share of the searched samples that have it; a merged pair counts for the left one
 * @param expected the same share among the reference's finer solves
 * @param slack how far the grid may put the probability off
 * @param samples the searched samples that have it
 * @param positions where it is in each; on a periodic domain, within half a period of a mean that lies in the domain
 * @param strengths the size of its jump in the first variable
 */
public record Shock(
        int time,
        int number,
        double probability,
        double expected,
        QuantityErrors.Slack slack,
        int[] samples,
        double[] positions,
        double[] strengths) {
    /** The least share of the reference's solves in which a shock must occur to be reported. */
    private static final double SUPPORT = 0.02;

    /**
     * Matches the rows that a {@link ShockDetector} found in the samples at {@code points} to the true jumps of a reference.
     * Those alone give the shocks and their numbers, so every method has the same.
     *
     * @param drawn the method's solutions at the reference's inputs
     */
    public static List<Shock> from(
            Problem problem, Reference reference, Solutions drawn, double[][] samples, SampleRows detected) {
        double[][] points = Stream.concat(Arrays.stream(samples), Arrays.stream(drawn.points()))
                .toArray(double[][]::new);
        double[][] known = reference.solves().points();
        Nodes nodes = new Nodes(known, Doubles.of(known.length, node -> 1.0 / known.length));
        Map<Integer, List<double[]>> jumps = byTime(reference.jumps());
        Map<Integer, List<double[]>> found =
                byTime(detected.then(new ShockDetector(problem).find(drawn, samples.length, points.length)));
        FrontProfiles profiles = new FrontProfiles(problem);
        List<Shock> shocks = new ArrayList<>();
        for (int time = 0; time < problem.times().length; time++) {
            double[] scales = scales(profiles, reference.solves(), time);
            Tracks tracks = new ShockMatcher(
                            problem, nodes, fronts(jumps.getOrDefault(time, List.of()), known.length), scales)
                    .follow(SUPPORT, points, fronts(found.getOrDefault(time, List.of()), points.length));
            for (int track = 0; track < tracks.count(); track++) {
                shocks.add(of(problem, reference, tracks, time, track));
            }
        }
        return shocks;
    }

    private static Map<Integer, List<double[]>> byTime(SampleRows rows) {
        return rows.rows().collect(Collectors.groupingBy(row -> (int) row[1]));
    }

    private static double[] scales(FrontProfiles profiles, Solutions solves, int time) {
        return IntStream.range(0, solves.points().length)
                .mapToObj(sample -> profiles.scales(profiles.of(solves, sample, time)))
                .reduce((some, next) -> Doubles.of(some.length, variable -> Math.max(some[variable], next[variable])))
                .orElseThrow();
    }

    /** Each sample's fronts. */
    private static List<List<Front>> fronts(List<double[]> rows, int samples) {
        List<List<Front>> found =
                Stream.<List<Front>>generate(ArrayList::new).limit(samples).toList();
        for (double[] row : rows) {
            double[] jump = Arrays.copyOfRange(row, 3, row.length);
            found.get((int) row[0]).add(new Front(row[2], jump, 0, 0, true));
        }
        return found;
    }

    /** The realisations are the reference's, then the samples, and then the method's at the reference's inputs. */
    private static Shock of(Problem problem, Reference reference, Tracks all, int time, int track) {
        int known = reference.solves().points().length;
        int searched = all.positions().length - 2 * known;
        Tracks tracks = new Tracks(
                Arrays.copyOfRange(all.positions(), known, known + searched),
                Arrays.copyOfRange(all.fronts(), known, known + searched));
        double expected = Doubles.mean(known, node -> all.isDistinct(node, track) ? 1 : 0);
        // A wave that is about to break looks like a shock on any grid, and finer grids thin those out only slowly.
        double gain = QuantityErrors.slowestGain(reference.refinement());
        IntPredicate given = node -> all.isDistinct(known + searched + node, track);
        QuantityErrors.Slack slack = new QuantityErrors.Slack(
                gain * Doubles.mean(known, node -> given.test(node) && !all.isDistinct(node, track) ? 1 : 0),
                gain * Doubles.mean(known, node -> all.isDistinct(node, track) && !given.test(node) ? 1 : 0));
        int[] samples = Doubles.where(searched, sample -> tracks.isDistinct(sample, track));
        double[] positions = Doubles.of(samples.length, k -> tracks.positions()[samples[k]][track]);
        if (problem.isPeriodic()) {
            Grid grid = problem.grid();
            double angle = 2 * Math.PI / grid.length();
            double sine = Doubles.sum(positions.length, k -> StrictMath.sin(angle * positions[k]));
            double cosine = Doubles.sum(positions.length, k -> StrictMath.cos(angle * positions[k]));
            double centre = StrictMath.atan2(sine, cosine) / angle;
            double inside = centre - grid.length() * Math.floor((centre - grid.left()) / grid.length());
            Arrays.setAll(positions, i -> inside + Math.IEEEremainder(positions[i] - inside, grid.length()));
        }
        double[] strengths = Doubles.of(
                samples.length,
                k -> Math.abs(Objects.requireNonNull(tracks.fronts()[samples[k]][track])
                        .jump()[0]));
        return new Shock(
                time, track + 1, (double) samples.length / searched, expected, slack, samples, positions, strengths);
    }
}
