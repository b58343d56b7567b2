package org.shockuq.method.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.shockuq.problem.InitialState;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.problem.WaterLevels;
import org.shockuq.reprojection.EdgeDetector;
import org.shockuq.reprojection.Front;
import org.shockuq.reprojection.Profile;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.SampleRows;

/** Finds the discontinuities in single samples. Not thread-safe. */
public final class ShockDetector {
    /** The weakest jump that is reported, as a share of the variables' ranges. */
    private static final double WEAKEST = 0.05;

    private final Problem problem;
    private final Optional<WaterLevels> levels;

    /** The ranges of the median initial state. Without this floor, ripples that a front leaves would count. */
    private final double[] leastScales;

    public ShockDetector(Problem problem) {
        double[] state = new double[problem.stateSize()];
        new InitialState(problem).average(problem.inputs().median(), state);
        this.problem = problem;
        this.levels = WaterLevels.of(problem);
        this.leastScales = Arrays.stream(state).allMatch(value -> value == 0)
                ? new double[problem.variables()]
                : Profile.scales(List.of(new Profile(problem.grid().faces(), state, false)));
    }

    /**
     * Searches the solutions, which are the samples from {@code first} on, up to sample {@code end}. Each row holds a
     * sample, the index of an output time, a position, and the jump there in each variable.
     */
    public SampleRows find(Solutions solutions, long first, long end) {
        DoubleStream.Builder values = DoubleStream.builder();
        double[] faces = problem.grid().faces();
        Shape shape = solutions.shape();
        for (int sample = 0; sample < Math.min(solutions.values().length, end - first); sample++) {
            for (int time = 0; time < shape.times(); time++) {
                double[] state = shape.state(solutions.values()[sample], time);
                Profile profile = new Profile(
                        faces,
                        levels.isPresent() ? levels.get().raise(solutions.points()[sample], state) : state,
                        problem.isPeriodic());
                double[] scales = Profile.scales(List.of(profile));
                Arrays.setAll(scales, variable -> Math.max(scales[variable], leastScales[variable]));
                for (Front front : EdgeDetector.find(profile, scales)) {
                    if (front.sharp() && front.strength(scales) >= WEAKEST) {
                        values.add((double) (first + sample)).add(time).add(front.position());
                        Arrays.stream(front.jump()).forEach(values);
                    }
                }
            }
        }
        return new SampleRows(3 + shape.variables(), values.build().toArray());
    }
}
