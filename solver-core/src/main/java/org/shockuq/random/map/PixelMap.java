package org.shockuq.random.map;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/**
 * A map whose values are the means over its pixels, each of which reaches halfway to its neighbours. A pixel is level, or has
 * the slope that the monotonised central limiter allows (van Leer, 1977). Either way it keeps its mean, and a ridge that is
 * one pixel wide keeps its height, which bilinear interpolation would lose. With slopes, a plane is exact.
 */
public final class PixelMap implements KnownField {
    private final double[][] centres;
    private final double[][] edges;
    private final double[] values;
    private final boolean level;

    private PixelMap(double[] xs, double[] ys, double[] values, boolean level) {
        this.centres = new double[][] {xs, ys};
        this.edges = new double[][] {between(xs), between(ys)};
        this.values = values;
        this.level = level;
    }

    /** Level pixels with their centres at rising xs and ys. The values have x running fastest, and are not copied. */
    public static PixelMap level(double[] xs, double[] ys, double[] values) {
        return new PixelMap(xs, ys, values, true);
    }

    /** The same with slopes. */
    public static PixelMap sloped(double[] xs, double[] ys, double[] values) {
        return new PixelMap(xs, ys, values, false);
    }

    private static double[] between(double[] centres) {
        return Doubles.of(centres.length - 1, k -> (centres[k] + centres[k + 1]) / 2);
    }

    @Override
    public double[] seams(int axis) {
        return edges[axis];
    }

    @Override
    public boolean peaksOnSeams() {
        return false;
    }

    @Override
    public boolean isStepwise() {
        return level;
    }

    /** A raster's pixels are even, so a division nearly always finds it. */
    private int pixelAt(int axis, double place) {
        double[] alongAxis = edges[axis];
        int last = alongAxis.length - 1;
        int guess = last > 0 ? (int) ((place - alongAxis[0]) / (alongAxis[last] - alongAxis[0]) * last) : -1;
        if (guess >= 0 && guess < last && alongAxis[guess] <= place && place < alongAxis[guess + 1]) {
            return guess + 1;
        }
        int found = Arrays.binarySearch(edges[axis], place);
        return found >= 0 ? found + 1 : -found - 1;
    }

    @Override
    public double at(double x, double y) {
        int column = pixelAt(0, x);
        int row = pixelAt(1, y);
        int width = centres[0].length;
        if (level) {
            return values[row * width + column];
        }
        return along(centres[1], row, y, j -> along(centres[0], column, x, i -> values[j * width + i]));
    }

    /** An outermost pixel takes the gentler of the last two slopes, so that a river can leave and a bank is not steepened. */
    private static double along(double[] places, int pixel, double place, IntToDoubleFunction value) {
        double inPixel = value.applyAsDouble(pixel);
        if (places.length == 1) {
            return inPixel;
        }
        int middle = Math.max(1, Math.min(pixel, places.length - 2));
        double centre = middle == pixel ? inPixel : value.applyAsDouble(middle);
        double behind = (centre - value.applyAsDouble(middle - 1)) / (places[middle] - places[middle - 1]);
        if (places.length == 2) {
            return inPixel + behind * (place - places[pixel]);
        }
        double ahead = (value.applyAsDouble(middle + 1) - centre) / (places[middle + 1] - places[middle]);
        double gentler = Numbers.minmod(behind, ahead);
        return inPixel
                + (middle == pixel ? Numbers.minmod(2 * gentler, (behind + ahead) / 2) : gentler)
                        * (place - places[pixel]);
    }
}
