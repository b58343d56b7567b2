package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shockuq.preflight.SourceResolution;
import org.shockuq.problem.InputBreaks;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Line;

/**
 * Stops a solve whose sources the cells {@link SourceResolution do not resolve}. A look costs many steps, so there are few: at even
 * times, after doubling numbers of steps, and just after the forcing changes. Not thread-safe.
 */
final class SourceWatch {
    /** The even times. The first count of steps is this share of the cells too, which a front needs to cross as much of the domain. */
    private static final int LOOKS = 8;

    /** A measured series may break at every step. */
    private static final int MOST_BREAKS = 4 * LOOKS;

    private final Problem problem;

    /** One for each realisation that is solved at a time; none if there is nothing to watch. */
    private final List<Lane> lanes = new ArrayList<>();

    private final double[] state;

    SourceWatch(Problem problem) {
        this.problem = problem;
        for (int lane = 0; lane < problem.domain().batch() && !problem.isCoarsened(); lane++) {
            SourceResolution.of(problem).ifPresent(check -> lanes.add(new Lane(check)));
        }
        this.state = new double[lanes.isEmpty() ? 0 : problem.stateSize()];
    }

    void start(IntFunction<double[]> pointOfLane) {
        IntStream.range(0, lanes.size()).forEach(lane -> lanes.get(lane).start(pointOfLane.apply(lane)));
    }

    void see(Supplier<double[][][]> batches, double[] times) {
        Domain domain = problem.domain();
        for (int lane = 0; lane < lanes.size(); lane++) {
            Lane watched = lanes.get(lane);
            // A source that is on for one step alone is off at both its ends.
            double during = (Math.max(0, watched.time) + times[lane]) / 2;
            if (!watched.isDueAt(times[lane])) {
                continue;
            }
            double[][][] all = batches.get();
            for (int at = 0; at < state.length; at++) {
                int cell = at % domain.cells();
                int line = domain.laneOf(cell, lane);
                state[at] = all[line / LANES][at / domain.cells()][Line.index(domain.indexOf(cell, 0)) + line % LANES];
            }
            Optional<String> fault = watched.check.fault(watched.point, state, during);
            if (fault.isPresent()) {
                throw new SolveFailure(lane, times[lane], "equation.source " + fault.get());
            }
        }
    }

    /** One realisation, and when it is next looked at. */
    private final class Lane {
        private final SourceResolution check;
        private final InputBreaks forcing = InputBreaks.ofForcing(problem);
        private final double horizon = problem.quantities().horizon();
        private double[] point = new double[0];
        private double time;
        private long steps;
        private long dueSteps;
        private int evenLooks;
        private int breaks;
        private double nextBreak;

        Lane(SourceResolution check) {
            this.check = check;
        }

        void start(double[] inputs) {
            point = inputs;
            time = -1;
            steps = 0;
            dueSteps = Math.max(LOOKS, problem.grid().cells() / LOOKS);
            evenLooks = 0;
            breaks = 0;
            nextBreak = forcing.at(point).first(0, horizon);
        }

        /** Takes the end of a step. */
        boolean isDueAt(double now) {
            if (!(now > time)) {
                return false;
            }
            steps++;
            boolean counted = steps >= dueSteps;
            boolean broken = now > nextBreak && breaks < MOST_BREAKS;
            breaks += broken ? 1 : 0;
            boolean even = now / horizon * LOOKS >= evenLooks;
            dueSteps *= counted ? 2 : 1;
            nextBreak = broken ? forcing.at(point).first((time + now) / 2, horizon) : nextBreak;
            evenLooks = 1 + (int) (now / horizon * LOOKS);
            time = now;
            return counted || broken || even;
        }
    }
}
