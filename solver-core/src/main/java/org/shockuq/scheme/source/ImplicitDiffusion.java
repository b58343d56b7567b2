package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/**
 * Applies J (J − θ V)⁻¹ in every lane, where V is the tridiagonal viscous operator on changes of u. It eliminates by
 * Thomas's algorithm, and joins the ends of a periodic line by the formula of Sherman and Morrison.
 */
final class ImplicitDiffusion {
    private final Line line;
    private final int first;
    private final int end;
    private final boolean periodic;

    // In the layout of the line: θ times each face's conductance, each cell's J, and the inverse of each pivot.
    private final double[] coupling;
    private final double[] jacobians;
    private final double[] inversePivots;

    /** On a periodic line: the response to a unit flow through the seam, and the seam's own coupling. */
    private final double[] seamResponse;

    private final double[] seam = new double[LANES];
    private final double[] theta = new double[LANES];

    ImplicitDiffusion(Line line) {
        this.line = line;
        this.first = Line.index(0);
        this.end = Line.index(line.grid().cells());
        this.periodic = line.left() == Ghosts.WRAPPED;
        this.coupling = new double[line.length()];
        this.jacobians = new double[line.length()];
        this.inversePivots = new double[line.length()];
        this.seamResponse = new double[periodic ? line.length() : 0];
    }

    /** Prepares for θ = {@code share} times each lane's step, and for a variable with this sign in a mirror. */
    void factorise(double[] conductance, Stage stage, double share, double wallSign) {
        Arrays.setAll(theta, lane -> share * stage.steps()[lane]);
        for (int i = first; i < end + LANES; i++) {
            coupling[i] = theta[i & (LANES - 1)] * conductance[i];
        }
        for (int lane = 0; lane < LANES; lane++) {
            seam[lane] = coupling[first + lane];
            coupling[first + lane] *= leak(0, lane, stage.lanes(), wallSign);
            coupling[end + lane] *= leak(1, lane, stage.lanes(), wallSign);
        }
        for (int cell = 0; cell < line.grid().cells(); cell++) {
            System.arraycopy(stage.mesh().jacobians(cell), 0, jacobians, Line.index(cell), LANES);
        }
        for (int i = first; i < end; i++) {
            inversePivots[i] = 1
                    / (jacobians[i] + coupling[i + LANES] + coupling[i] * (1 - coupling[i] * inversePivots[i - LANES]));
        }
        if (periodic) {
            Arrays.fill(seamResponse, 0);
            Arrays.fill(seamResponse, first, first + LANES, 1);
            Arrays.fill(seamResponse, end - LANES, end, -1);
            eliminate(seamResponse, seamResponse);
        }
    }

    /** The jump at an end's face, for a unit change in the last cell. */
    private double leak(int side, int lane, Lanes lanes, double wallSign) {
        return line.heldShare(side, lane, lanes) + line.mirroredShare(side, lane, lanes) * (1 - wallSign);
    }

    /** The ghost entries of {@code result} must be 0. */
    void apply(double[] given, double[] result) {
        eliminate(given, result);
        for (int lane = 0; lane < LANES && periodic; lane++) {
            double jump = result[first + lane] - result[end - LANES + lane];
            double response = seamResponse[first + lane] - seamResponse[end - LANES + lane];
            double flow = seam[lane] * jump / (1 + seam[lane] * response);
            for (int i = first + lane; i < end; i += LANES) {
                result[i] -= flow * seamResponse[i];
            }
        }
        for (int i = first; i < end; i++) {
            result[i] *= jacobians[i];
        }
    }

    private void eliminate(double[] given, double[] result) {
        for (int i = first; i < end; i++) {
            result[i] = (given[i] + coupling[i] * result[i - LANES]) * inversePivots[i];
        }
        for (int i = end - LANES - 1; i >= first; i--) {
            result[i] += coupling[i + LANES] * inversePivots[i] * result[i + LANES];
        }
    }
}
