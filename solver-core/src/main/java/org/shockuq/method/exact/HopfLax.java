package org.shockuq.method.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.model.Model;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Side;
import org.shockuq.quantity.Quantities;
import org.shockuq.realisation.Batch;
import org.shockuq.realisation.InitialState;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.solve.Recorder;

/**
 * Burgers' equation by the Hopf-Lax formula (Hopf, 1950): u = U_x, with U(x, t) = min over y of U(y, 0) + (x −
 * y)²/(2t).
 *
 * <p>The formula is applied exactly to the initial state's averages on a much finer grid. Beyond a bounded domain
 * the state continues with its boundary value, so a wave that has left is taken not to come back. Not thread-safe.
 */
public final class HopfLax implements Ensemble {
    private static final int FINE_CELLS = 8192;
    private static final int STEPS = 64;

    private final Problem problem;
    private final Grid fine;
    private final InitialState initial;
    private final Batch.Factory batches;
    private final double[] averages;
    /** U(y, 0) at the fine faces, less the mean's part, which keeps it small and, on a ring, periodic. */
    private final double[] integral;

    private final double[] potential;
    private final double[] outside = new double[2];
    private final Recorder recorder;
    private final double[] watched;
    private final double[][][] batch;
    private double mean;

    /** The exact solution of a problem that {@link #requireApplicable} accepts. */
    public HopfLax(Problem problem) {
        requireApplicable(problem);
        int cells = problem.grid().cells();
        this.problem = problem;
        this.fine = problem.grid().withCells(cells * Math.max(4, (FINE_CELLS + cells - 1) / cells));
        this.initial = new InitialState(problem, fine);
        this.batches = new Batch.Factory(problem);
        this.averages = new double[fine.cells()];
        this.integral = new double[fine.cells() + 1];
        this.recorder = new Recorder(problem, false);
        this.watched = watched(problem.quantities());
        this.batch = new double[1][1][Line.lengthFor(problem.grid())];
        this.potential = new double[cells + 1];
    }

    /** Refuses all but inviscid Burgers with no source and steady boundary values. */
    public static void requireApplicable(Problem problem) {
        if (problem.domain().isPlane()) {
            throw new BadSetting(
                    "methods",
                    "has exact, which does not run in two dimensions. Use another method there, as in --set methods=mc.");
        }
        if (problem.quantities().slots().stream()
                .anyMatch(slot -> slot.quantity().isSection())) {
            throw new BadSetting(
                    "methods",
                    "has exact, which has no fluxes for a quantity with 'through' to count. Remove one of the two.");
        }
        Equation equation = problem.equation();
        if (!(equation instanceof Burgers)
                || !equation.viscosity().isZero()
                || !problem.medium().sources().isEmpty()
                || Side.anyVaries(problem)) {
            throw new BadSetting(
                    "methods",
                    "'exact' solves only equation.name = burgers, with no viscosity, no source and boundary values that do not depend on t. Use mc as the reference.");
        }
    }

    @Override
    public void evaluate(double[][] inputs, double[][] solutions) {
        double[] times = problem.times();
        int cells = problem.grid().cells();
        Shape shape = problem.shape();
        for (int sample = 0; sample < inputs.length; sample++) {
            prepare(inputs[sample]);
            double[] start = Solutions.coarsened(averages, 1, fine.cells() / cells);
            Solutions.requireValid(problem, start, 0, sample, 0);
            for (int output = 0; output < times.length; output++) {
                if (times[output] == 0) {
                    System.arraycopy(start, 0, solutions[sample], shape.start(output, 0), cells);
                } else {
                    solveAt(times[output], solutions[sample], shape.start(output, 0));
                }
                Solutions.requireValid(problem, solutions[sample], output, sample, times[output]);
            }
            try {
                record(inputs[sample], start, solutions[sample]);
            } catch (SolveFailure failure) {
                throw failure.offsetBy(sample);
            }
        }
    }

    private void record(double[] point, double[] start, double[] solution) {
        double[] state = start.clone();
        recorder.start(lane -> point);
        for (double time : watched) {
            if (time > 0) {
                solveAt(time, state, 0);
            }
            Arrays.setAll(
                    batch[0][0], at -> state[Numbers.clamp((at - Line.index(0)) / Simd.LANES, 0, state.length - 1)]);
            recorder.see(() -> batch, Doubles.of(Simd.LANES, lane -> time));
        }
        recorder.store(0, solution);
    }

    /** The times at which the quantities need the solution. It has no steps, so those over time get even ones. */
    private static double[] watched(Quantities quantities) {
        return Doubles.distinct(quantities.slots().stream()
                .flatMapToDouble(slot -> slot.quantity().isOverTime()
                        ? IntStream.rangeClosed(0, STEPS)
                                .mapToDouble(step -> quantities.horizon() * ((double) step / STEPS))
                        : Arrays.stream(slot.times())));
    }

    /** How often a solution of this problem is evaluated. */
    public static int evaluations(Problem problem) {
        return problem.times().length + watched(problem.quantities()).length;
    }

    private void prepare(double[] point) {
        initial.average(point, averages);
        mean = Arrays.stream(averages).average().orElseThrow();
        for (int cell = 0; cell < averages.length; cell++) {
            integral[cell + 1] = integral[cell] + (averages[cell] - mean) * fine.width();
        }
        Lanes lanes = batches.batch(new double[][] {point}, 0).at(new double[Simd.LANES]);
        for (int side = 0; side < 2; side++) {
            outside[side] = problem.ghosts(side) == Ghosts.HELD
                    ? lanes.held()[side][0][0]
                    : averages[side * (averages.length - 1)];
        }
    }

    private void solveAt(double time, double[] solution, int from) {
        Grid grid = problem.grid();
        // In the frame that moves with the mean, a minimiser on a ring lies within one period.
        long drift = (long) Math.floor(-mean * time / fine.width());
        long first = problem.isPeriodic() ? drift - fine.cells() : -1;
        long last = problem.isPeriodic() ? drift + 2L * fine.cells() : fine.cells();
        minimise(time, 0, grid.cells(), first, last);
        for (int cell = 0; cell < grid.cells(); cell++) {
            solution[from + cell] = mean + (potential[cell + 1] - potential[cell]) / grid.width();
        }
    }

    /** The minimising y rises with x, so that of the middle face bounds the search on either side of it. */
    private void minimise(double time, int firstFace, int lastFace, long firstCell, long lastCell) {
        if (firstFace > lastFace) {
            return;
        }
        int face = (firstFace + lastFace) >>> 1;
        double x = face * problem.grid().width() - mean * time;
        double width = fine.width();
        boolean periodic = problem.isPeriodic();
        int count = averages.length;
        double least = Double.POSITIVE_INFINITY;
        long best = firstCell;
        for (long cell = firstCell; cell <= lastCell; cell++) {
            boolean before = !periodic && cell < 0;
            boolean after = !periodic && cell >= count;
            int index = periodic ? Math.floorMod(cell, count) : (int) Math.max(cell, 0);
            double slope = (before ? outside[0] : after ? outside[1] : averages[index]) - mean;
            double origin = before ? 0 : cell * width;
            double foot = Numbers.clamp(
                    x - slope * time,
                    before ? Double.NEGATIVE_INFINITY : origin,
                    after ? Double.POSITIVE_INFINITY : before ? 0 : origin + width);
            double value = integral[index] + slope * (foot - origin) + (x - foot) * (x - foot) * (0.5 / time);
            if (value < least) {
                least = value;
                best = cell;
            }
        }
        potential[face] = least;
        minimise(time, firstFace, face - 1, firstCell, best);
        minimise(time, face + 1, lastFace, best, lastCell);
    }

    /** This solution as a model. */
    public record Exact() implements Model {
        @Override
        public Ensemble ensemble(Problem problem) {
            return new HopfLax(problem);
        }
    }
}
