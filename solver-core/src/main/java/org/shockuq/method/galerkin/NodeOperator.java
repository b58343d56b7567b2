package org.shockuq.method.galerkin;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Cores;
import org.shockuq.math.DenseKernels;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.Batch;
import org.shockuq.realisation.Operators;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.scheme.moving.Mesh;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Pace;

/** The finite-volume operator on a matrix with one row per variable and cell and one column per node, on all cores. */
final class NodeOperator {
    /** Values below which a second thread costs more than it saves. */
    private static final int PARALLEL_VALUES = 10_000;

    private final Problem problem;
    private final Nodes nodes;
    private final Dissipation dissipation;
    private final double end;
    private final Pace pace;
    private final NodeRange[] ranges;
    /** The boundary values, with one row per side and variable. */
    private final Matrix held;

    private final Matrix central;

    NodeOperator(Problem problem, Nodes nodes, Dissipation dissipation) {
        this.problem = problem;
        this.nodes = nodes;
        this.dissipation = dissipation;
        this.end = problem.end();
        this.pace = new Operators(problem).pace();
        int batches = nodes.count() / LANES;
        this.ranges = new NodeRange[Math.min(Cores.count(), batches)];
        for (int range = 0; range < ranges.length; range++) {
            ranges[range] = new NodeRange(batches * range / ranges.length, batches * (range + 1) / ranges.length);
        }
        this.held = new Matrix(2 * problem.variables(), nodes.count());
        this.central = new Matrix(dissipation == Dissipation.MEAN ? problem.stateSize() : 0, nodes.count());
    }

    void use(@Nullable Frame frame) {
        for (NodeRange range : ranges) {
            range.mesh = frame == null ? null : new Mesh(frame, range.line);
        }
    }

    /**
     * Writes the rates, for a step as {@link FiniteVolume#rate} takes it.
     *
     * @param boundaries changes the boundary values in place
     * @return the greatest Courant number per unit of time
     */
    double rate(
            Matrix w,
            Matrix positions,
            Matrix velocities,
            double time,
            double step,
            Consumer<Matrix> boundaries,
            Matrix rate) {
        for (NodeRange range : ranges) {
            range.readBoundaries(time);
            Arrays.fill(range.steps, step);
        }
        boundaries.accept(held);
        Cores.split(ranges.length, w.data().length >= PARALLEL_VALUES, (from, to) -> {
            for (int range = from; range < to; range++) {
                ranges[range].rate(w, positions, velocities, rate);
            }
        });
        for (int row = 0; row < central.rows(); row++) {
            double upwinding = rate.weightedSum(row, nodes.weights()) - central.weightedSum(row, nodes.weights());
            central.affineRow(row, 1, upwinding, rate, nodes.weights());
        }
        NodeRange worst = Arrays.stream(ranges)
                .reduce((a, b) -> b.greatestRate > a.greatestRate ? b : a)
                .orElseThrow();
        // Checked here, where the node at fault is known. A stage's time can pass the end by round-off.
        pace.usableStep(worst.greatestRate, worst.limitingNode, Math.min(time, end), end);
        return worst.greatestRate;
    }

    /** The first time after {@code from} at which any node's forcing needs a step to end; else {@code to}. */
    double firstBreak(double from, double to) {
        if (ranges[0].source.sharesBreaks()) {
            return ranges[0].batches.get(0).firstBreak(0, from, to);
        }
        double first = to;
        for (NodeRange range : ranges) {
            for (Batch batch : range.batches) {
                for (int lane = 0; lane < LANES; lane++) {
                    // Each node searches the whole step, so that the order of the nodes does not matter.
                    first = Math.min(first, batch.firstBreak(lane, from, to));
                }
            }
        }
        return first;
    }

    /** result = base + factor × rate. Each core takes the columns whose rates it wrote, so they stay in its cache. */
    void addMultiple(Matrix base, double factor, double[] rate, double[] result) {
        Cores.split(ranges.length, base.data().length >= PARALLEL_VALUES, (from, to) -> {
            int first = ranges[from].firstNode;
            int count = (to < ranges.length ? ranges[to].firstNode : nodes.count()) - first;
            for (int row = 0; row < base.rows(); row++) {
                DenseKernels.BEST.addScaled(base.data(), factor, rate, result, base.start(row) + first, count);
            }
        });
    }

    /** One core's batches, with scratch arrays of its own. */
    private final class NodeRange {
        private final int firstNode;
        private final Batch.Factory source = new Batch.Factory(problem);
        private final List<Batch> batches = new ArrayList<>();
        private final List<Lanes> lanes = new ArrayList<>();
        private final FiniteVolume upwinded = new Operators(problem).ofLine();
        private final Shape shape = problem.shape();
        private final Line line = upwinded.line();
        private final FiniteVolume plain =
                dissipation == Dissipation.FULL ? upwinded : new Operators(problem).central(line);
        private final double[][] state = upwinded.newBatch();
        private final double[][] rates = upwinded.newBatch();
        private final double[] times = new double[LANES];
        private final double[] steps = new double[LANES];
        private final double[] courantRate = new double[LANES];
        private @Nullable Mesh mesh;
        private double greatestRate;
        private int limitingNode;

        NodeRange(int from, int to) {
            this.firstNode = from * LANES;

            for (int first = firstNode; first < to * LANES; first += LANES) {
                try {
                    batches.add(source.batch(nodes.points(), first));
                } catch (SolveFailure failure) {
                    throw failure.offsetBy(first);
                }
                lanes.add(batches.get(lanes.size()).at(times).holding(new double[2][state.length][LANES]));
            }
        }

        void readBoundaries(double time) {
            Arrays.fill(times, time);
            for (int batch = 0; batch < batches.size(); batch++) {
                double[][][] values = batches.get(batch).at(times).held();
                for (int row = 0; row < held.rows(); row++) {
                    int at = held.start(row) + firstNode + batch * LANES;
                    System.arraycopy(values[row % 2][row / 2], 0, held.data(), at, LANES);
                }
            }
        }

        void rate(Matrix w, Matrix positions, Matrix velocities, Matrix rate) {
            greatestRate = 0;
            for (int batch = 0; batch < batches.size(); batch++) {
                int node = firstNode + batch * LANES;
                for (int row = 0; row < held.rows(); row++) {
                    double[] values = lanes.get(batch).held()[row % 2][row / 2];
                    System.arraycopy(held.data(), held.start(row) + node, values, 0, LANES);
                }
                for (int variable = 0; variable < state.length; variable++) {
                    int from = w.start(shape.start(variable)) + node;
                    DenseKernels.BEST.copyLanes(
                            w.data(), from, w.start(1), state[variable], Line.index(0), LANES, shape.cells());
                }
                if (mesh != null) {
                    mesh.place(positions, velocities, node);
                }
                apply(dissipation == Dissipation.NONE ? plain : upwinded, batch, rate);
                if (dissipation == Dissipation.MEAN) {
                    apply(plain, batch, central);
                }
            }
        }

        private void apply(FiniteVolume operator, int batch, Matrix result) {
            int node = firstNode + batch * LANES;
            try {
                operator.rate(state, lanes.get(batch), times, steps, mesh, rates, courantRate);
            } catch (SolveFailure failure) {
                throw failure.offsetBy(node);
            }
            for (int variable = 0; variable < state.length; variable++) {
                int to = result.start(shape.start(variable)) + node;
                DenseKernels.BEST.copyLanes(
                        rates[variable], Line.index(0), LANES, result.data(), to, result.start(1), shape.cells());
            }
            for (int lane = 0; lane < LANES; lane++) {
                if (courantRate[lane] > greatestRate) {
                    greatestRate = courantRate[lane];
                    limitingNode = node + lane;
                }
            }
        }
    }
}
