package org.shockuq.fronts;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;

/**
 * Realisations as Gegenbauer series between fronts. Each array has one row per node, or one per chaos term; rows
 * that are left off the end are zero.
 *
 * @param lambda the Gegenbauer parameter
 * @param smear the share of the difference across a front's face that is exchanged, to soften it as the scheme does
 * @param fronts the fronts' positions. A bounded domain has one piece more; a periodic one begins at the first front
 * @param series by piece, then variable, then row: the coefficients by rising degree
 */
public record Pieces(double lambda, double smear, double[][] fronts, double[][][][] series) {
    /** A piece of fewer cells than this takes its series from the nodes at which it is wider, if there are any. */
    private static final double NARROWEST = 3;

    public int terms() {
        return series[0][0][0].length;
    }

    /** The same with only the first {@code terms} Gegenbauer terms. */
    public Pieces truncated(int terms) {
        UnaryOperator<double[]> shorten = row -> Arrays.copyOf(row, terms);
        return withSeries(fronts, rows -> Arrays.stream(rows).map(shorten).toArray(double[][]::new));
    }

    /** Other fronts, and each piece's and variable's rows changed. */
    public Pieces withSeries(double[][] newFronts, UnaryOperator<double[][]> change) {
        double[][][][] changed = new double[series.length][][][];
        Arrays.setAll(changed, piece -> Arrays.stream(series[piece]).map(change).toArray(double[][][]::new));
        return new Pieces(lambda, smear, newFronts, changed);
    }

    /**
     * Reprojects the profile of every node on each of its pieces.
     *
     * @param sharpen whether cells inside a smeared jump are replaced by the continuation of their side
     */
    public static Pieces atNodes(
            Problem problem,
            Nodes nodes,
            List<Profile> profiles,
            Tracks tracks,
            boolean sharpen,
            Gegenbauer projection) {
        Grid grid = problem.grid();
        boolean wraps = problem.isPeriodic() && tracks.count() > 0;
        int pieces = tracks.count() + (wraps ? 0 : 1);
        double[][][][] series = new double[pieces][problem.variables()][nodes.count()][];
        boolean[][] narrow = new boolean[pieces][nodes.count()];
        double[] bounds = new double[pieces + 1];
        for (int node = 0; node < nodes.count(); node++) {
            bounds(tracks.positions()[node], tracks.count(), grid, wraps, bounds);
            @Nullable Front[] fronts = tracks.fronts()[node];
            for (int piece = 0; piece < pieces; piece++) {
                int next = wraps ? (piece + 1) % pieces : piece;
                int previous = wraps ? piece : piece - 1;
                Front left = sharpen && previous >= 0 ? fronts[previous] : null;
                Front right = sharpen && next < fronts.length ? fronts[next] : null;
                narrow[piece][node] = bounds[piece + 1] - bounds[piece] < NARROWEST * grid.width();
                for (int variable = 0; variable < problem.variables(); variable++) {
                    PieceSampler sampler = new PieceSampler(
                            profiles.get(node), variable, bounds[piece], left, bounds[piece + 1], right);
                    series[piece][variable][node] = projection.project(sampler, bounds[piece], bounds[piece + 1]);
                }
            }
        }
        double[][] points = Trend.standardised(problem.inputs(), nodes.points());
        for (int piece = 0; piece < pieces; piece++) {
            for (double[][] rows : series[piece]) {
                continueInto(narrow[piece], rows, points);
            }
        }
        return new Pieces(projection.lambda, 0, tracks.positions(), series);
    }

    /** Where a piece has closed, its series is continued from where it has not, which keeps it smooth in the inputs. */
    private static void continueInto(boolean[] narrow, double[][] rows, double[][] points) {
        Trend trend = new Trend(points);
        IntStream.range(0, rows.length).filter(node -> !narrow[node]).forEach(node -> trend.add(node, rows[node]));
        for (int node = 0; node < rows.length && !trend.isEmpty(); node++) {
            if (narrow[node]) {
                rows[node] = trend.predict(node, trend.nearest(node));
            }
        }
    }

    /** The pieces' ends, in order and spanning the domain once, whatever the positions. */
    static void bounds(double[] positions, int count, Grid grid, boolean wraps, double[] bounds) {
        int last = bounds.length - 1;
        System.arraycopy(positions, 0, bounds, wraps ? 0 : 1, count);
        bounds[0] = wraps ? bounds[0] : grid.left();
        bounds[last] = wraps ? bounds[0] + grid.length() : grid.right();
        for (int k = 1; k < last; k++) {
            // Two fronts that have crossed meet half-way.
            double position = k + 1 < last && bounds[k + 1] < bounds[k] ? 0.5 * (bounds[k] + bounds[k + 1]) : bounds[k];
            bounds[k] = Numbers.clamp(position, bounds[k - 1], bounds[last]);
        }
    }
}
