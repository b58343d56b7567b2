package org.shockuq.method.sampling;

import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;

/** A sum over samples. It is cut into units that follow from the problem alone, and they are added strictly in order, so the bits do not depend on how they are grouped into waves. */
public interface Summation {
    /** What it is for, unique within an estimate. */
    String name();

    long samples();

    /** The samples of one task. */
    long unit();

    /** All that its sums depend on beside the problem, by which a checkpoint is recognised. */
    String identity();

    default long units() {
        return (samples() + unit() - 1) / unit();
    }

    /** Adds up to {@code count} more units. */
    LevelTerm.Partial advance(Problem problem, Workers workers, LevelTerm.Partial before, int count);

    /** All of it, without checkpoints. */
    default LevelTerm.Partial sum(Problem problem, Workers workers) {
        LevelTerm.Partial partial = LevelTerm.Partial.NONE;
        while (partial.units() < units()) {
            partial = advance(problem, workers, partial, 64);
        }
        return partial;
    }
}
