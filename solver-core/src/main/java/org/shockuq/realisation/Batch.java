package org.shockuq.realisation;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.InputBreaks;
import org.shockuq.problem.PointState;
import org.shockuq.problem.Problem;
import org.shockuq.problem.StateFormulas;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;

/** Up to {@link org.shockuq.math.Simd#LANES} realisations: their parameters and boundary values. Spare lanes repeat the last one. */
public final class Batch {
    private final Factory source;
    private final double[][] points = new double[LANES][];
    private final Lanes lanes;

    private Batch(Factory source, double[][] inputs, int first) {
        this.source = source;
        this.lanes = source.values.newLanes(0);
        for (int lane = 0; lane < LANES; lane++) {
            points[lane] = inputs[Math.min(first + lane, inputs.length - 1)];
            if (lane == 0 || first + lane < inputs.length) {
                source.values.solvingAt(points[lane], lane);
            }
            source.values.fill(lanes, 0, 0, lane);
            for (int side = 0; side < 2; side++) {
                if (source.problem.ghosts(side) == Ghosts.HELD) {
                    hold(side, lane, 0);
                }
            }
        }
    }

    private void hold(int side, int lane, double time) {
        Problem problem = source.problem;
        double x = side == 0 ? problem.grid().left() : problem.grid().right();
        PointState state =
                source.ends[side].bind(points[lane], x).at(problem.boundary(side) instanceof Boundary.Given ? time : x);
        double[][] held = lanes.held()[side];
        if (problem.side(side).parts().get(0).opening().isPresent()) {
            Lanes.OpenValues opening =
                    lanes.openings().get(side == 0 ? 0 : lanes.openings().size() - 1);
            opening.share()[lane] = 1;
            held = opening.values();
        }
        for (int variable = 0; variable < held.length; variable++) {
            held[variable][lane] = state.conserved(variable);
        }
    }

    public double[] point(int lane) {
        return points[lane];
    }

    /** The lanes' data, with the boundary values and the coefficients of their own times. */
    public Lanes at(double[] times) {
        for (int side = 0; side < 2; side++) {
            for (int lane = 0; lane < LANES && source.varies[side]; lane++) {
                hold(side, lane, times[lane]);
            }
        }
        for (int lane = 0; lane < LANES && source.values.medium.travel(); lane++) {
            if (lane == 0 || times[lane] != times[lane - 1] || !Arrays.equals(points[lane], points[lane - 1])) {
                source.values.medium.travelTo(points[lane], times[lane]);
            }
            source.values.medium.loadTravelling(lanes.coefficients(), 0, 0, lane);
        }
        return lanes;
    }

    /** The first time after {@code from} at which a lane's forcing needs a step to end; {@code to} if there is none. */
    public double firstBreak(int lane, double from, double to) {
        return source.forcing.at(points[lane]).first(from, to);
    }

    /** Makes batches. It and its batches belong to one thread. */
    public static final class Factory {
        private final Problem problem;
        private final LaneValues values;
        private final PointState[] ends = new PointState[2];
        private final boolean[] varies = new boolean[2];
        private final InputBreaks forcing;

        public Factory(Problem problem) {
            this.problem = problem;
            this.values = new LaneValues(problem);
            this.forcing = InputBreaks.ofForcing(problem);
            for (int side = 0; side < 2; side++) {
                StateFormulas held = problem.side(side).parts().get(0).held().orElse(problem.initial());
                ends[side] = new PointState(
                        problem, held, problem.boundary(side) instanceof Boundary.Given ? "t" : "x", List.of());
                varies[side] = problem.side(side).varies();
            }
        }

        /** Whether all realisations have their breaks at the same times. */
        public boolean sharesBreaks() {
            return !forcing.areUncertain();
        }

        /** The batch that begins at {@code inputs[first]}. */
        public Batch batch(double[][] inputs, int first) {
            return new Batch(this, inputs, first);
        }
    }
}
