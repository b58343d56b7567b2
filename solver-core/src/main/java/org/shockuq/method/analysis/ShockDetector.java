package org.shockuq.method.analysis;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.fronts.EdgeDetector;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.Profile;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.SampleRows;
import org.shockuq.verify.Characteristics;
import org.shockuq.verify.FrontProfiles;

/** Finds the sharp fronts in single samples, leaving out fans and ripples. {@link Shock} then keeps those that are true. Not thread-safe. */
public final class ShockDetector {
    /** A front weaker than this share of the variables' ranges is a ripple if it is undone within so many cells. */
    private static final double WEAK = 0.25;

    private static final int RIPPLE_CELLS = 6;

    private final FrontProfiles profiles;
    private final Characteristics characteristics;

    public ShockDetector(Problem problem) {
        this.profiles = new FrontProfiles(problem);
        this.characteristics = new Characteristics(problem);
    }

    /** Searches the solutions, which are the samples from {@code first} on, up to sample {@code end}. The rows are those of {@link FrontProfiles#addRow}. */
    public SampleRows find(Solutions solutions, long first, long end) {
        DoubleStream.Builder rows = DoubleStream.builder();
        Shape shape = solutions.shape();
        for (int sample = 0; sample < Math.min(solutions.values().length, end - first); sample++) {
            for (int time = 0; time < shape.times(); time++) {
                Profile profile = profiles.of(solutions, sample, time);
                double[] scales = profiles.scales(profile);
                for (Front front : EdgeDetector.findJumps(profile, scales)) {
                    if (!isRipple(profile, front, scales)
                            && !characteristics.spread(
                                    solutions.points()[sample],
                                    profiles.asSolved(solutions, sample, time),
                                    front,
                                    scales)) {
                        FrontProfiles.addRow(rows, first + sample, time, front, scales);
                    }
                }
            }
        }
        return new SampleRows(3 + shape.variables(), rows.build().toArray());
    }

    private static boolean isRipple(Profile profile, Front front, double[] scales) {
        return front.strength(scales) < WEAK
                && IntStream.rangeClosed(0, RIPPLE_CELLS).anyMatch(cells -> front.across(profile, cells, scales) < 0.3);
    }
}
