package org.shockuq.method.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.shockuq.problem.InitialState;
import org.shockuq.problem.Problem;
import org.shockuq.reprojection.EdgeDetector;
import org.shockuq.reprojection.Front;
import org.shockuq.reprojection.Profile;

/**
 * The discontinuities found in a run of samples.
 *
 * @param values for each one: its sample, the index of its output time, its position, and its jump in each variable
 */
public record Sightings(double[] values) {
    static final int HEADER = 3;
    /** The weakest jump that is reported, as a share of the variables' ranges. */
    private static final double WEAKEST = 0.05;

    /** Nothing seen. */
    public static Sightings none() {
        return new Sightings(new double[0]);
    }

    /** Searches solutions, of which the first is sample {@code first}. */
    public static Sightings in(Problem problem, long first, double[][] solutions, double[] leastScales) {
        DoubleStream.Builder values = DoubleStream.builder();
        double[] faces = problem.grid().faces();
        int size = problem.stateSize();
        for (int sample = 0; sample < solutions.length; sample++) {
            for (int time = 0; time * size < solutions[sample].length; time++) {
                Profile profile = new Profile(
                        faces,
                        Arrays.copyOfRange(solutions[sample], time * size, (time + 1) * size),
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
        return new Sightings(values.build().toArray());
    }

    /** The ranges of the median initial state, so that what is left after a front has gone is not taken for one. */
    public static double[] leastScales(Problem problem) {
        double[] state = new double[problem.stateSize()];
        new InitialState(problem, problem.grid()).average(problem.inputs().median(), state);
        boolean atRest = Arrays.stream(state).allMatch(value -> value == 0);
        return atRest
                ? new double[problem.variables()]
                : Profile.scales(List.of(new Profile(problem.grid().faces(), state, false)));
    }

    /** These, then those of later samples. */
    public Sightings then(Sightings later) {
        double[] both = Arrays.copyOf(values, values.length + later.values.length);
        System.arraycopy(later.values, 0, both, values.length, later.values.length);
        return new Sightings(both);
    }

    /** Only those of the first {@code samples} samples. */
    public Sightings before(long samples, int variables) {
        int end = 0;
        while (end < values.length && values[end] < samples) {
            end += HEADER + variables;
        }
        return new Sightings(Arrays.copyOf(values, end));
    }
}
