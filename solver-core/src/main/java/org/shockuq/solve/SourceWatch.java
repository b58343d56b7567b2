package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shockuq.problem.Problem;
import org.shockuq.problem.SourceResolution;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Line;

/** Stops a solve whose sources the cells {@link SourceResolution do not resolve}. It looks at a few even times. Not thread-safe. */
final class SourceWatch {
    private static final int LOOKS = 8;

    private final Problem problem;

    /** One for each realisation that is solved at a time; none if there is nothing to watch. */
    private final List<SourceResolution> checks;

    private final double[][] points = new double[LANES][];
    private final int[] looks = new int[LANES];
    private final double[] state;

    SourceWatch(Problem problem, boolean watching) {
        this.problem = problem;
        this.checks = IntStream.range(0, !watching ? 0 : problem.domain().isPlane() ? 1 : LANES)
                .mapToObj(lane -> SourceResolution.of(problem))
                .flatMap(Optional::stream)
                .toList();
        this.state = new double[checks.isEmpty() ? 0 : problem.stateSize()];
    }

    void start(IntFunction<double[]> pointOfLane) {
        Arrays.setAll(points, pointOfLane);
        Arrays.fill(looks, 0);
    }

    void see(Supplier<double[][][]> batches, double[] times) {
        Domain domain = problem.domain();
        for (int lane = 0; lane < checks.size(); lane++) {
            double share = times[lane] / problem.quantities().horizon();
            if (!(share * LOOKS >= looks[lane])) {
                continue;
            }
            looks[lane] = 1 + (int) (share * LOOKS);
            double[][][] all = batches.get();
            for (int at = 0; at < state.length; at++) {
                int cell = at % domain.cells();
                int line = domain.isPlane() ? domain.indexOf(cell, 1) : lane;
                state[at] = all[line / LANES][at / domain.cells()][Line.index(domain.indexOf(cell, 0)) + line % LANES];
            }
            Optional<String> fault = checks.get(lane).fault(points[lane], state, times[lane]);
            if (fault.isPresent()) {
                throw new SolveFailure(lane, times[lane], "equation.source " + fault.get());
            }
        }
    }
}
