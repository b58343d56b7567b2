package org.shockuq.fronts;

import java.util.Arrays;
import java.util.function.Function;
import org.shockuq.math.DenseKernels;
import org.shockuq.math.Matrix;
import org.shockuq.math.SeriesBatch;
import org.shockuq.math.Simd;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;

/** Exact cell averages of {@link Pieces} whose rows are chaos terms. Not thread-safe. */
public final class PieceAverages {
    private final Grid grid;
    private final Shape shape;
    private final boolean wraps;
    private final int terms;
    private final double smear;
    private final SeriesBatch fronts;
    /** By piece and variable, one row per chaos term: the constant, then the Chebyshev series of the rest's integral. */
    private final SeriesBatch[][] integrals;

    private final double[] positions;
    private final double[] bounds;
    private final double[] series;
    private final double[] places;
    private final double[] sums;

    public PieceAverages(Problem problem, Pieces pieces) {
        this.grid = problem.grid();
        this.shape = problem.shape();
        this.fronts = new SeriesBatch(Matrix.ofRows(pieces.fronts()));
        this.wraps = problem.isPeriodic() && fronts.columns() > 0;
        this.terms = pieces.terms();
        this.smear = pieces.smear();
        Matrix antiderivatives = Gegenbauer.antiderivatives(pieces.lambda(), terms);
        // An antiderivative needs no constant term, so entry 0 carries the series' own constant term.
        antiderivatives.set(0, 0, 1);
        Function<double[][], SeriesBatch> integrate =
                rows -> new SeriesBatch(Matrix.ofRows(rows).times(antiderivatives));
        this.integrals = Arrays.stream(pieces.series())
                .map(piece -> Arrays.stream(piece).map(integrate).toArray(SeriesBatch[]::new))
                .toArray(SeriesBatch[][]::new);
        this.positions = new double[Simd.padded(fronts.columns())];
        this.bounds = new double[integrals.length + 1];
        this.series = new double[Simd.padded(terms + 1)];
        this.places = new double[Simd.padded(grid.cells() + 3)];
        this.sums = new double[places.length];
    }

    /** Takes a {@link SeriesBatch} of points, as the values of the chaos terms there. */
    public void sum(Matrix basis) {
        fronts.sum(basis);
        for (SeriesBatch[] piece : integrals) {
            for (SeriesBatch variable : piece) {
                variable.sum(basis);
            }
        }
    }

    /** Writes the state at one of those points. */
    public void write(int point, double[] state) {
        fronts.read(point, positions);
        Pieces.bounds(positions, fronts.columns(), grid, wraps, bounds);
        Arrays.fill(state, 0);
        for (int piece = 0; piece < integrals.length; piece++) {
            double from = inCells(bounds[piece]);
            double to = inCells(bounds[piece + 1]);
            if (to > from) {
                addPiece(piece, from, to, point, state);
            }
        }
        for (int front = wraps ? 0 : 1; front < integrals.length && smear > 0; front++) {
            for (int variable = 0; variable < integrals[0].length; variable++) {
                soften(inCells(bounds[front]), state, shape.start(variable));
            }
        }
    }

    /** One conservative, monotone step of diffusion through the two faces on either side of a front. */
    private void soften(double position, double[] state, int from) {
        int cells = grid.cells();
        int face = (int) (wraps ? position - cells * Math.floor(position / cells) : position);
        int left = from + (wraps ? (face + cells - 1) % cells : Math.max(0, face - 1));
        int middle = from + (wraps ? face % cells : Math.min(face, cells - 1));
        int right = from + (wraps ? (face + 1) % cells : Math.min(face + 1, cells - 1));
        double inflow = smear * (state[left] - state[middle]);
        double outflow = smear * (state[middle] - state[right]);
        state[left] -= inflow;
        state[middle] += inflow - outflow;
        state[right] += outflow;
    }

    private double inCells(double x) {
        return (x - grid.left()) / grid.length() * grid.cells();
    }

    private void addPiece(int piece, double from, double to, int point, double[] state) {
        int cells = grid.cells();
        double floor = Math.floor(from);
        int touched = (int) Math.min(cells + 1, Math.ceil(to) - floor);
        double half = 0.5 * (to - from);
        double inverse = 1 / half;
        double offset = floor - from;
        for (int k = 1; k < touched; k++) {
            places[k] = (offset + k) * inverse - 1;
        }
        places[0] = -1;
        places[touched] = 1;
        int firstCell = (int) (floor - cells * Math.floor(floor / cells));
        for (int variable = 0; variable < integrals[piece].length; variable++) {
            integrals[piece][variable].read(point, series);
            double constant = series[0];
            series[0] = 0;
            DenseKernels.BEST.chebyshevSum(series, 0, terms + 1, places, sums, Simd.padded(touched + 1));
            int cell = firstCell;
            for (int k = 0; k < touched; k++) {
                double covered = (k == touched - 1 ? to - floor : k + 1) - (k == 0 ? -offset : k);
                state[shape.start(variable) + cell] += constant * covered + half * (sums[k + 1] - sums[k]);
                cell = cell == cells - 1 ? 0 : cell + 1;
            }
        }
    }
}
