package org.shockuq.verify;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.model.Solutions;
import org.shockuq.scheme.Shape;

/**
 * How far realisations lie from a reference at the same inputs. Each array has one sum over the samples per value of
 * the shape.
 *
 * @param difference Σ |u − ref|
 * @param magnitude Σ |ref|
 * @param steps Σ |u(next cell) − u|, and 0 in a profile's last cell
 * @param referenceSteps the same for the reference
 */
public record Discrepancy(
        Shape shape, double[] difference, double[] magnitude, double[] steps, double[] referenceSteps) {
    /** Compares one or more realisations with their references. */
    public static Discrepancy of(Solutions samples, Solutions references) {
        double[] difference = differences(samples, references);
        return new Discrepancy(samples.shape(), difference, magnitudes(references), steps(samples), steps(references));
    }

    /** The same for cells in rows of {@code width}, with the steps along both axes in a single sum. */
    public static Discrepancy of(Solutions samples, Solutions references, int width) {
        return new Discrepancy(
                samples.shape(),
                differences(samples, references),
                magnitudes(references),
                new double[] {variation(samples, width)},
                new double[] {variation(references, width)});
    }

    public static double[] differences(Solutions samples, Solutions references) {
        double[] sums = new double[samples.shape().size()];
        for (int sample = 0; sample < samples.values().length; sample++) {
            double[] values = samples.values()[sample];
            double[] reference = references.values()[sample];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Math.abs(values[i] - reference[i]);
            }
        }
        return sums;
    }

    public static double[] magnitudes(Solutions samples) {
        double[] sums = new double[samples.shape().size()];
        for (double[] values : samples.values()) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Math.abs(values[i]);
            }
        }
        return sums;
    }

    public static double[] steps(Solutions samples) {
        int cells = samples.shape().cells();
        double[] sums = new double[samples.shape().size()];
        for (double[] values : samples.values()) {
            for (int i = 0; i < sums.length - 1; i++) {
                sums[i] += Math.abs(values[i + 1] - values[i]);
            }
        }
        for (int last = cells - 1; last < sums.length; last += cells) {
            sums[last] = 0;
        }
        return sums;
    }

    /** The total variation of all the samples, whose cells lie in rows of {@code width}. */
    public static double variation(Solutions samples, int width) {
        return width == samples.shape().cells()
                ? Arrays.stream(steps(samples)).sum()
                : Doubles.sum(samples.values().length, k -> variation(samples.shape(), samples.values()[k], width));
    }

    /** That of one solution in a plane. */
    public static double variation(Shape shape, double[] values, int width) {
        double total = 0;
        for (int row = 0; row < shape.size(); row += width) {
            int above = (row + width) % shape.cells() == 0 ? 0 : width;
            double sum = Math.abs(values[row + above] - values[row]);
            for (int i = row + 1; i < row + width; i++) {
                sum += Math.abs(values[i] - values[i - 1]) + Math.abs(values[i + above] - values[i]);
            }
            total += sum;
        }
        return total;
    }

    /** {@link #l1()} over one variable alone. */
    public double l1(int variable) {
        double error = shape.sum(variable, i -> difference[i]);
        double size = shape.sum(variable, i -> magnitude[i]);
        // The discharge of a lake at rest is the round-off of its depth.
        return error + size <= 1e-12 * Arrays.stream(magnitude).sum() ? 0 : ratio(error, size);
    }

    /** Σ |u − ref| / Σ |ref|; NaN if only the reference is zero. */
    public double l1() {
        return ratio(Arrays.stream(difference).sum(), Arrays.stream(magnitude).sum());
    }

    /** The paper's local error: the same over the two values before and at {@code index}, which flank a face. */
    public double localL1(int index) {
        return ratio(difference[index - 1] + difference[index], magnitude[index - 1] + magnitude[index]);
    }

    /** The local error at the face where the reference jumps most on average. */
    public double atShock() {
        IntBinaryOperator steeper = (a, b) -> referenceSteps[b] > referenceSteps[a] ? b : a;
        return localL1(1 + IntStream.range(0, steps.length - 1).reduce(steeper).orElse(0));
    }

    /** The total variation over the reference's: above 1 means oscillation. NaN if only the reference is flat. */
    public double variation() {
        double roundOff = 1e-12 * Arrays.stream(magnitude).sum();
        double variation = Arrays.stream(steps).sum();
        double reference = Arrays.stream(referenceSteps).sum();
        return reference > roundOff ? variation / reference : variation <= roundOff ? 1 : Double.NaN;
    }

    private static double ratio(double error, double size) {
        return error == 0 ? 0 : size > 1e-100 ? error / size : Double.NaN;
    }
}
