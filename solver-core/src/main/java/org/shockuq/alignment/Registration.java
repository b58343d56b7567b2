package org.shockuq.alignment;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;

/**
 * Improves a displacement d so that a picture w(ζ) = u(ζ + d) comes nearer a template: one damped Gauss-Newton step on
 * |w − template|² + α|∇d|², as in the optical flow of Horn and Schunck (1981). The picture's part of the Hessian is lumped on
 * the knots. Within a step, lengths count cells.
 */
public final class Registration {
    // As shares of the mean of the Hessian's diagonal: α, the same for the step alone, and the damping.
    private static final double STIFFNESS = 0.05;
    private static final double STEP_STIFFNESS = 0.1;
    private static final double DAMPING = 0.05;

    /** Lumping overstates the Hessian, so a step is lengthened. */
    private static final double OVERRELAXATION = 1.5;

    private static final int SWEEPS = 12;

    // With g the gradient and r the residual, the sums of g gᵀ and of g r at each knot.
    private static final int XX = 0;
    private static final int XY = 1;
    private static final int YY = 2;
    private static final int XR = 3;
    private static final int YR = 4;

    private final Raster raster;
    private final ControlLattice lattice;
    private final double[][] sums;

    private Registration(Raster raster, ControlLattice lattice) {
        this.raster = raster;
        this.lattice = lattice;
        this.sums = new double[YR + 1][lattice.knots()];
    }

    /** The next displacement, from the picture that the present one gives. No knot moves by more than a cell. */
    public static double[] step(
            Raster raster, ControlLattice lattice, double[] picture, double[] template, double[] displacement) {
        Registration system = new Registration(raster, lattice);
        for (int row = 0; row < raster.y().count(); row++) {
            system.addRow(row, system.products(row, picture, template));
        }
        int knots = lattice.knots();
        IntToDoubleFunction cells = at -> (at < knots ? raster.x() : raster.y()).count();
        double[] step = system.solve(Doubles.of(2 * knots, at -> displacement[at] * cells.applyAsDouble(at)));
        double[] next = Doubles.of(step.length, at -> {
            double x = step[at % knots];
            double y = step[knots + at % knots];
            double share = Math.min(OVERRELAXATION, 1 / Math.sqrt(x * x + y * y));
            return displacement[at] + share * step[at] / cells.applyAsDouble(at);
        });
        lattice.unfold(next);
        return next;
    }

    /** In each cell of a row. The mean of both pictures' gradients converges faster than either (Benhimane and Malis, 2004). */
    private double[][] products(int row, double[] picture, double[] template) {
        int width = raster.x().count();
        double[][] products = new double[sums.length][width];
        for (int layer = 0; layer < picture.length; layer += raster.size()) {
            int here = layer + row * width;
            int below = layer + raster.y().held(row - 1) * width;
            int above = layer + raster.y().held(row + 1) * width;
            for (int i = 0; i < width; i++) {
                int left = here + (i > 0 ? i - 1 : raster.x().held(-1));
                int right = here + (i < width - 1 ? i + 1 : raster.x().held(width));
                double x = (picture[right] - picture[left] + template[right] - template[left]) / 4;
                double y = (picture[above + i] - picture[below + i] + template[above + i] - template[below + i]) / 4;
                double residual = picture[here + i] - template[here + i];
                products[XX][i] += x * x;
                products[XY][i] += x * y;
                products[YY][i] += y * y;
                products[XR][i] += x * residual;
                products[YR][i] += y * residual;
            }
        }
        return products;
    }

    private void addRow(int row, double[][] products) {
        double v = (row + 0.5) * lattice.y().intervals() / raster.y().count();
        int below = (int) v;
        double spacing = (double) lattice.x().intervals() / raster.x().count();
        for (int kind = 0; kind < sums.length; kind++) {
            double[] along = new double[lattice.x().intervals() + 1];
            for (int i = 0; i < products[kind].length; i++) {
                double u = (i + 0.5) * spacing;
                int knot = (int) u;
                along[knot] += (knot + 1 - u) * products[kind][i];
                along[knot + 1] += (u - knot) * products[kind][i];
            }
            for (int knot = 0; knot < along.length; knot++) {
                sums[kind][lattice.knot(knot, below)] += (below + 1 - v) * along[knot];
                sums[kind][lattice.knot(knot, below + 1)] += (v - below) * along[knot];
            }
        }
    }

    /** By symmetric Gauss-Seidel sweeps, which need not converge, since more steps follow. */
    private double[] solve(double[] present) {
        int knots = lattice.knots();
        double[] step = new double[2 * knots];
        double unit = Doubles.mean(knots, knot -> sums[XX][knot] + sums[YY][knot]) / 2;
        int[][] neighbours =
                IntStream.range(0, knots).mapToObj(lattice::neighbours).toArray(int[][]::new);
        for (int sweep = 0; sweep < SWEEPS && unit > 1e-100; sweep++) {
            for (int k = 0; k < knots; k++) {
                int knot = sweep % 2 == 0 ? k : knots - 1 - k;
                relax(knot, neighbours[knot], unit, present, step);
            }
        }
        return step;
    }

    private void relax(int knot, int[] neighbours, double unit, double[] present, double[] step) {
        int ys = lattice.knots();
        double coupling = STIFFNESS + STEP_STIFFNESS;
        double x = -sums[XR][knot] / unit;
        double y = -sums[YR][knot] / unit;
        for (int other : neighbours) {
            x += STIFFNESS * (present[other] - present[knot]) + coupling * step[other];
            y += STIFFNESS * (present[ys + other] - present[ys + knot]) + coupling * step[ys + other];
        }
        boolean holdsX = lattice.isPinned(0, knot);
        boolean holdsY = lattice.isPinned(1, knot);
        double xx = sums[XX][knot] / unit + DAMPING + coupling * neighbours.length;
        double yy = sums[YY][knot] / unit + DAMPING + coupling * neighbours.length;
        double xy = holdsX || holdsY ? 0 : sums[XY][knot] / unit;
        double determinant = xx * yy - xy * xy;
        step[knot] = holdsX ? 0 : (yy * x - xy * y) / determinant;
        step[ys + knot] = holdsY ? 0 : (xx * y - xy * x) / determinant;
    }
}
