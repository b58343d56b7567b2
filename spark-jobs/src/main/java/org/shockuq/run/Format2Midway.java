package org.shockuq.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.FrontFollower;
import org.shockuq.method.surrogate.Expansion;

/** The checkpoint in a DBFE solve of formats 1 and 2, whose schemes planned no step ahead. */
record Format2Midway(State checkpoint, double seconds) {
    record State(
            double time,
            long steps,
            long nextReview,
            FrontFollower.@Nullable Plan plan,
            double[][] positions,
            List<double[][]> factors,
            List<Expansion> expansions,
            List<Dbfe.ModeVariances> history) {}

    DbfeMethod.Midway migrated() {
        State old = checkpoint;
        return new DbfeMethod.Midway(
                new Dbfe.Checkpoint(
                        old.time,
                        0,
                        old.steps,
                        old.nextReview,
                        old.plan,
                        old.positions,
                        old.factors,
                        old.expansions,
                        old.history),
                seconds);
    }
}
