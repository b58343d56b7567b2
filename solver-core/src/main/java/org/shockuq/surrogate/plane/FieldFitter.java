package org.shockuq.surrogate.plane;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.alignment.Raster;
import org.shockuq.fit.LowRank;
import org.shockuq.fit.LowRankFit;
import org.shockuq.fit.Regression;
import org.shockuq.fit.Response;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.SolveFailure;

/** Fits a field on the fixed grid and in an aligned frame, and keeps whichever comes nearer the full solves of the check. */
public record FieldFitter(Problem problem, Workers workers, Regression regression, Aligning aligning) {
    /** Aligning makes a draw dearer, and the check is noisy. So it must bring the error below this share. */
    private static final double HELPS = 0.9;

    /** A realisation's water may flow this many times as fast as the fastest at any node. */
    private static final double SPEED_MARGIN = 1.5;

    /** Water below this share of the deepest is a film, whose speed means little. */
    private static final double FILM = 1e-4;

    /** When a field is aligned. */
    public enum Aligning {
        /** Where the check shows that it helps. */
        AUTO,
        ALWAYS,
        NEVER
    }

    /** Full solves at other inputs than the nodes. */
    public record Check(double[][] points, double[][] fields) {}

    /**
     * A field's fits.
     *
     * @param gain the error of the best from half of the nodes over its own, or 0 if that is unknown
     */
    public record Fits(FieldFit fixed, FieldFit best, double gain) {}

    /** For the states at one output time, with one row per node. */
    public Fits ofStates(double[][] states, int time, Check check) {
        Shape shape = problem.shape();
        double[][] means = Arrays.stream(states)
                .map(state -> Doubles.of(
                        shape.variables(),
                        variable -> Arrays.stream(state, shape.start(variable), shape.start(variable + 1))
                                        .sum()
                                / shape.cells()))
                .toArray(double[][]::new);
        Response totals = regression.ofNumbers(Matrix.ofRows(means));
        double speed = problem.equation().dryDepth().isPresent()
                ? SPEED_MARGIN
                        * Arrays.stream(states).mapToDouble(this::fastest).max().orElseThrow()
                : 0;
        return fit(
                states,
                time * shape.stateSize(),
                check,
                (values, motion) -> new FieldFit(values, motion, totals, speed));
    }

    private double fastest(double[] state) {
        int cells = problem.shape().cells();
        double film = problem.equation().dryDepth().orElse(0)
                + FILM * Arrays.stream(state, 0, cells).max().orElseThrow();
        return IntStream.range(cells, state.length)
                .filter(at -> state[at % cells] > film)
                .mapToDouble(at -> Math.abs(state[at]) / state[at % cells])
                .max()
                .orElse(0);
    }

    /** For one layer of a quantity that is a map. */
    public FieldFit ofMap(double[][] maps, Check check) {
        return fit(maps, 0, check, (values, motion) -> new FieldFit(values, motion, Response.NONE, 0)).best;
    }

    /** For any values in one unit. */
    public FieldFit ofValues(double[][] rows) {
        return new FieldFit(LowRankFit.of(regression, rows, factors(rows, 1)).values(), null, Response.NONE, 0);
    }

    private Fits fit(double[][] fields, int start, Check check, BiFunction<LowRank, @Nullable Motion, FieldFit> whole) {
        Raster raster = FieldFit.rasterOf(problem);
        double[] factors = factors(fields, fields[0].length / raster.size());
        LowRankFit plain = LowRankFit.of(regression, fields, factors);
        FieldFit fixed = whole.apply(plain.values(), null);
        // Walls stay where they are, and a moving frame would carry the flow into them.
        if (aligning == Aligning.NEVER
                || problem.site().hasWalls()
                || (plain.values().rank() == 0 && plain.error() == 0)) {
            return new Fits(fixed, fixed, plain.gain());
        }
        Alignment alignment = Alignment.of(workers, problem.inputs(), regression.nodes(), raster, fields, factors);
        LowRankFit moving = LowRankFit.of(regression, alignment.aligned(), factors);
        FieldFit aligned = whole.apply(moving.values(), alignment.motion());
        return aligning == Aligning.ALWAYS
                        || helps(errors(aligned, start, check, factors), errors(fixed, start, check, factors), factors)
                ? new Fits(fixed, aligned, moving.gain())
                : new Fits(fixed, fixed, plain.gain());
    }

    /** In the layers' own units, in which errors are reported, and in those that make them alike. */
    private static boolean helps(double[] aligned, double[] fixed, double[] factors) {
        return Doubles.sum(fixed.length, layer -> HELPS * fixed[layer] - aligned[layer]) > 0
                && Doubles.sum(fixed.length, layer -> factors[layer] * (fixed[layer] - aligned[layer])) > 0;
    }

    /** Σ |drawn − solved| by layer; infinite if a realisation is not physical. */
    private double[] errors(FieldFit fit, int start, Check check, double[] factors) {
        double[][] drawn = new double[check.points.length][start + fit.size()];
        try {
            new FieldEvaluator(problem).write(fit, check.points, drawn, start);
        } catch (SolveFailure unphysical) {
            return Doubles.map(factors, factor -> Double.POSITIVE_INFINITY);
        }
        double[] errors = new double[factors.length];
        int cells = fit.size() / errors.length;
        for (int sample = 0; sample < drawn.length; sample++) {
            for (int i = 0; i < fit.size(); i++) {
                errors[i / cells] += Math.abs(drawn[sample][start + i] - check.fields[sample][i]);
            }
        }
        return errors;
    }

    /** One over each layer's range. A layer that is only the round-off of the others gets no say. */
    private static double[] factors(double[][] rows, int layers) {
        int cells = rows[0].length / layers;
        double[] ranges = new double[layers];
        double largest = 0;
        for (int layer = 0; layer < layers; layer++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (double[] row : rows) {
                for (int i = layer * cells; i < (layer + 1) * cells; i++) {
                    least = row[i] < least ? row[i] : least;
                    most = row[i] > most ? row[i] : most;
                }
            }
            ranges[layer] = most - least;
            largest = Math.max(largest, Math.max(-least, most));
        }
        double floor = 1e-9 * largest + 1e-100;
        return Doubles.map(ranges, range -> 1 / (range + floor));
    }
}
