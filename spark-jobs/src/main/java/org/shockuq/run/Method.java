package org.shockuq.run;

import java.io.Serializable;
import java.util.List;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;

/** A method as a run sees it: its keys, its cost, its build and its advice. Tasks share it, so it is immutable. */
public interface Method {
    /** Reads a method's keys from the top of a case. Executors use it too, so it must capture nothing. */
    @FunctionalInterface
    interface Reader extends Serializable {
        Method read(Section root);
    }

    /** A method's name in the key {@code methods}, and the sections of a case that its reader uses. */
    record Type(String name, Reader reader, String... sections) implements Serializable {}

    /**
     * Rough CPU seconds, known before anything is solved.
     *
     * @param perSample for one sample of one of its results
     * @param nodes the solutions that the driver holds
     */
    record Cost(double build, double perSample, int nodes) {}

    /** The final result, whose label is the method's name. */
    Result answer();

    /** The stages that are published too, then the answer. They are sampled and compared, but never advised on or searched. */
    default List<Result> results() {
        return List.of(answer());
    }

    /** Refuses a problem that it cannot solve. */
    default void requireApplicable(Problem problem) {}

    /** Its cost, given that of one full solve and of one draw from a surrogate. */
    Cost cost(Case runCase, double solve, double draw);

    /** Does whatever comes before the sampling, and fills in the drafts of its results. */
    default void build(Run run) {}

    /** Its realisations for one thread, if they need no surrogate. */
    default Ensemble ensemble(Problem problem) {
        throw new BadSetting("--method", answer().label() + " estimates statistics, and has no realisations. Use mc.");
    }

    /** The factor by which its standard error may exceed mc.tolerance without a warning. */
    default double toleranceSlack() {
        return 1;
    }
}
