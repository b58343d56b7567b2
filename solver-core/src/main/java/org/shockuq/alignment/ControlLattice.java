package org.shockuq.alignment;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The knots between which a displacement is bilinear. They cover the whole domain, from side to side. A displacement holds
 * all its x components and then all its y components, as shares of the domain's width and height. None crosses a side that
 * is not periodic, so the domain is mapped onto itself.
 */
public record ControlLattice(Axis x, Axis y) {
    /** No part of the domain is squeezed to less than this share of its width or its area. */
    private static final double LEAST_JACOBIAN = 0.15;

    /** After so many rounds of local smoothing, a displacement that still folds is shortened everywhere. */
    private static final int LOCAL_ROUNDS = 40;

    /** One with knots about {@code spacing} cells apart. */
    public static ControlLattice over(Raster cells, double spacing) {
        return new ControlLattice(over(cells.x(), spacing), over(cells.y(), spacing));
    }

    private static Axis over(Axis cells, double spacing) {
        int intervals = Math.max(1, (int) Math.round(cells.count() / spacing));
        return new Axis(cells.periodic() ? intervals : intervals + 1, cells.periodic());
    }

    public int knots() {
        return x.count() * y.count();
    }

    /** The values of a displacement. */
    public int size() {
        return 2 * knots();
    }

    int knot(int i, int j) {
        return y.held(j) * x.count() + x.held(i);
    }

    int[] neighbours(int knot) {
        int i = knot % x.count();
        int j = knot / x.count();
        return IntStream.of(knot(i - 1, j), knot(i + 1, j), knot(i, j - 1), knot(i, j + 1))
                .filter(other -> other != knot)
                .toArray();
    }

    /** Whether a component of the displacement is 0 at a knot, because it would cross a side. */
    boolean isPinned(int component, int knot) {
        Axis axis = component == 0 ? x : y;
        int index = component == 0 ? knot % x.count() : knot / x.count();
        return !axis.periodic() && (index == 0 || index == axis.count() - 1);
    }

    /** The same displacement on the knots of another lattice. */
    public double[] onto(ControlLattice other, double[] displacement) {
        double[] result = new double[other.size()];
        for (int knot = 0; knot < other.knots(); knot++) {
            int row = knot / other.x.count();
            double u = (double) (knot % other.x.count()) * x.intervals() / other.x.intervals();
            double v = (double) row * y.intervals() / other.y.intervals();
            int i = (int) u;
            int j = (int) v;
            for (int component = 0; component < 2; component++) {
                int start = component * knots();
                double lower = between(displacement[start + knot(i, j)], displacement[start + knot(i + 1, j)], u - i);
                double upper =
                        between(displacement[start + knot(i, j + 1)], displacement[start + knot(i + 1, j + 1)], u - i);
                result[component * other.knots() + knot] = between(lower, upper, v - j);
            }
        }
        return result;
    }

    static double between(double from, double to, double share) {
        return from + share * (to - from);
    }

    /** Changes a displacement in place until its map can be inverted, by smoothing it where it folds or nearly does. */
    public void unfold(double[] displacement) {
        boolean[] strained = new boolean[knots()];
        for (int round = 0; markStrained(displacement, strained); round++) {
            double[] before = displacement.clone();
            for (int at = 0; at < before.length; at++) {
                int knot = at % knots();
                if (round >= LOCAL_ROUNDS) {
                    displacement[at] *= 0.9;
                } else if (strained[knot] && !isPinned(at / knots(), knot)) {
                    int[] around = neighbours(knot);
                    double mean = 0;
                    for (int other : around) {
                        mean += before[at - knot + other] / around.length;
                    }
                    displacement[at] = between(before[at], mean, 0.5);
                }
            }
        }
    }

    /** Marks the knots of every cell that is squeezed too far at a corner, where a bilinear map's Jacobian is least. */
    private boolean markStrained(double[] displacement, boolean[] strained) {
        Arrays.fill(strained, false);
        boolean any = false;
        int ys = knots();
        for (int j = 0; j < y.intervals(); j++) {
            for (int i = 0; i < x.intervals(); i++) {
                int[] corners = {knot(i, j), knot(i + 1, j), knot(i, j + 1), knot(i + 1, j + 1)};
                for (int corner = 0; corner < 4; corner++) {
                    int left = corners[corner & 2];
                    int right = corners[corner | 1];
                    int below = corners[corner & 1];
                    int above = corners[corner | 2];
                    double xx = 1 + (displacement[right] - displacement[left]) * x.intervals();
                    double yx = (displacement[ys + right] - displacement[ys + left]) * x.intervals();
                    double xy = (displacement[above] - displacement[below]) * y.intervals();
                    double yy = 1 + (displacement[ys + above] - displacement[ys + below]) * y.intervals();
                    if (xx < LEAST_JACOBIAN || yy < LEAST_JACOBIAN || xx * yy - xy * yx < LEAST_JACOBIAN) {
                        any = true;
                        for (int knot : corners) {
                            strained[knot] = true;
                        }
                    }
                }
            }
        }
        return any;
    }
}
