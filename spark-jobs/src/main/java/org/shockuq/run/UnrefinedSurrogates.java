package org.shockuq.run;

import java.util.List;
import org.shockuq.method.surrogate.Effort;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.store.StoredSurrogate;

/** The checkpoint METHOD-surrogate, which is read but no longer written. A run that has one keeps its surrogates, since its samples are theirs. */
record UnrefinedSurrogates(List<Stage> members) {
    record Stage(
            String method,
            StoredSurrogate.Snapshots surrogate,
            List<SurrogatePipeline.Choice> choices,
            SelfCheck check,
            int nodes,
            double solveSeconds,
            double reprojectionSeconds,
            double checkSeconds) {}

    SurrogateMethod.Chosen migrated() {
        Stage last = members.get(members.size() - 1);
        Refiner.Attempt attempt = new Refiner.Attempt(
                new Effort(last.nodes, 1, 0, false),
                last.nodes,
                false,
                members.get(0).surrogate.restored(),
                last.surrogate.restored(),
                last.choices,
                0,
                0);
        return new SurrogateMethod.Chosen(
                new Refiner.Outcome(attempt, Refiner.Ending.UNTRIED, ""),
                new SurrogateMethod.Spent(last.solveSeconds, last.reprojectionSeconds, last.nodes));
    }
}
