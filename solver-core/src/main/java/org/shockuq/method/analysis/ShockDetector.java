package org.shockuq.method.analysis;

import java.util.stream.DoubleStream;
import org.shockuq.method.truth.Characteristics;
import org.shockuq.method.truth.FrontProfiles;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.reprojection.EdgeDetector;
import org.shockuq.reprojection.Front;
import org.shockuq.reprojection.Profile;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.SampleRows;

/** Finds the sharp fronts in single samples, leaving out fans. {@link Shock} then keeps those that are true. Not thread-safe. */
public final class ShockDetector {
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
                for (Front front : EdgeDetector.find(profile, scales)) {
                    if (front.sharp() && !characteristics.spread(solutions.points()[sample], profile, front, scales)) {
                        FrontProfiles.addRow(rows, first + sample, time, front, scales);
                    }
                }
            }
        }
        return new SampleRows(3 + shape.variables(), rows.build().toArray());
    }
}
