package org.shockuq.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.Profile;
import org.shockuq.math.Doubles;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.InitialState;
import org.shockuq.realisation.WaterLevels;

/** Solutions as they are searched for the fronts of shock tables. Over a bed, depths become levels. Not thread-safe. */
public final class FrontProfiles {
    /** The weakest jump that is listed, as a share of the variables' ranges. */
    private static final double WEAKEST = 0.05;

    private final double[] faces;
    private final boolean periodic;
    private final Optional<WaterLevels> levels;

    /** The ranges of the median initial state. Without this floor, what a front leaves behind would be magnified. */
    private final double[] leastScales;

    public FrontProfiles(Problem problem) {
        double[] state = new double[problem.stateSize()];
        new InitialState(problem).average(problem.inputs().median(), state);
        this.faces = problem.grid().faces();
        this.periodic = problem.isPeriodic();
        this.levels = WaterLevels.of(problem);
        this.leastScales = Arrays.stream(state).allMatch(value -> value == 0)
                ? new double[problem.variables()]
                : Profile.scales(List.of(new Profile(faces, state, false)));
    }

    public Profile of(Solutions solutions, int sample, int time) {
        double[] state = solutions.shape().state(solutions.values()[sample], time);
        return new Profile(
                faces, levels.isPresent() ? levels.get().raise(solutions.points()[sample], state) : state, periodic);
    }

    /** The same state as it was solved, in depths. The waves' speeds and what is admissible depend on that. */
    public Profile asSolved(Solutions solutions, int sample, int time) {
        return new Profile(faces, solutions.shape().state(solutions.values()[sample], time), periodic);
    }

    /**
     * The units in which a profile's jumps are judged: its variables' ranges. No range counts as a smaller part of its
     * variable than the first one's is, or the scheme's noise in a momentum that hardly changes would decide.
     */
    public double[] scales(Profile profile) {
        double[] ranges = Profile.scales(List.of(profile));
        double[] sizes = Doubles.of(
                ranges.length,
                variable -> Arrays.stream(profile.shape().variable(profile.values(), 0, variable))
                        .map(Math::abs)
                        .max()
                        .orElseThrow());
        // A level has no size of its own, since its datum is arbitrary.
        double share = levels.isPresent() ? 0 : Math.min(1, ranges[0] / sizes[0]);
        return Doubles.of(
                ranges.length,
                variable -> Math.max(Math.max(ranges[variable], leastScales[variable]), share * sizes[variable]));
    }

    /** Adds a row for a front that is strong enough: its sample, the index of its time, its position and its jump in each variable. */
    public static void addRow(DoubleStream.Builder rows, long sample, int time, Front front, double[] scales) {
        if (front.strength(scales) >= WEAKEST) {
            rows.add((double) sample).add(time).add(front.position());
            Arrays.stream(front.jump()).forEach(rows);
        }
    }
}
