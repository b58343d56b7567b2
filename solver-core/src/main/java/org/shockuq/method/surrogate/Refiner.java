package org.shockuq.method.surrogate;

import java.util.Optional;
import java.util.function.Function;
import org.shockuq.math.Numbers;
import org.shockuq.model.Workers;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.verify.Reference;
import org.shockuq.verify.References;

/** The one loop that makes a surrogate: build it, check it, and have its {@link SurrogateStrategy} decide whether to build it again. */
public record Refiner(SurrogateStrategy strategy, Workers workers, References references) {
    /** Solves with some effort, and has {@code finish} fit and check the surrogate. */
    @FunctionalInterface
    public interface Attempts {
        Attempt make(Effort effort, Function<NodeSolution, Attempt> finish);
    }

    /**
     * The best attempt.
     *
     * @param setback what a failed attempt has cost it, in words; or empty
     */
    public record Outcome(Attempt best, Ending ending, String setback) {}

    /** Where a cheap trial shows that no surrogate will serve, that trial is the outcome. */
    public Outcome run(Attempts attempts) {
        Optional<Attempt> hopeless =
                strategy.trial().flatMap(effort -> tried(attempts, effort)).filter(strategy::isHopeless);
        if (hopeless.isPresent()) {
            return new Outcome(hopeless.get(), Ending.HOPELESS, "");
        }
        Attempt best;
        String setback = "";
        try {
            best = make(attempts, strategy.freedom.first());
        } catch (SolveFailure failure) {
            if (!strategy.freedom.ofFrame()) {
                throw failure;
            }
            // If it was the check that failed, this fails too, and spares a second solve.
            references.check();
            best = make(attempts, strategy.freedom.first().inFixedFrame());
            setback = "its moving frame failed at t = " + Numbers.brief(failure.time())
                    + ", so it fell back to the fixed frame.";
        }
        Reference check = references.check();
        for (Optional<Effort> more = strategy.next(best, check); more.isPresent(); more = strategy.next(best, check)) {
            try {
                best = strategy.better(best, make(attempts, more.get()), check);
            } catch (SolveFailure failure) {
                setback += strategy.failed(best, failure);
            }
        }
        return new Outcome(best, strategy.ending(best, check), setback);
    }

    private Attempt make(Attempts attempts, Effort effort) {
        return attempts.make(effort, solution -> strategy.fit(effort, solution, workers, references));
    }

    private Optional<Attempt> tried(Attempts attempts, Effort effort) {
        try {
            return Optional.of(make(attempts, effort));
        } catch (SolveFailure failure) {
            return Optional.empty();
        }
    }
}
