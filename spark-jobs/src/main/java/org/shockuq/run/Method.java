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
public abstract class Method {
    /** Reads a method's keys from the top of a case. Executors use it too, so it must capture nothing. */
    @FunctionalInterface
    public interface Reader extends Serializable {
        Method read(Section root);
    }

    /** A method's name in the key {@code methods}, and the sections of a case that its reader uses. */
    public record Type(String name, Reader reader, String... sections) implements Serializable {}

    /**
     * Rough CPU seconds, known before anything is solved.
     *
     * @param perSample for one sample of one of its results
     * @param nodes the solutions that the driver holds at first, and {@code mostNodes} those that refinement can come to
     */
    public record Cost(double build, double perSample, int nodes, int mostNodes) {
        public Cost(double build, double perSample, int nodes) {
            this(build, perSample, nodes, nodes);
        }
    }

    /** Any stages on the way, then the answer. Tolerances, shocks and printed warnings concern the answer alone. */
    public final List<Result> results;

    /** The final result, whose label is the method's name. */
    public final Result answer;

    protected Method(Result... results) {
        this.results = List.of(results);
        this.answer = results[results.length - 1];
    }

    /** Refuses a problem that it cannot solve. */
    protected void requireApplicable(Problem problem) {}

    /** Whether the check's solves steer it. */
    protected boolean buildsSurrogate() {
        return false;
    }

    /** Its cost, given that of one full solve and of one draw from a surrogate. */
    protected abstract Cost cost(Case runCase, double solve, double draw);

    /** Fills in the drafts of its results: before the sampling if they are sampled, and otherwise after it. */
    protected void build(Run run) {}

    /** Its realisations for one thread, if they need no surrogate. */
    protected Ensemble ensemble(Problem problem) {
        throw new BadSetting("--method", answer.label() + " estimates statistics, and has no realisations. Use mc.");
    }

    /** The factor by which its standard error may exceed mc.tolerance without a warning. */
    protected double toleranceSlack() {
        return 1;
    }

    /** What to do if it ends above {@code mc.tolerance}. */
    protected String toleranceAdvice() {
        return "Raise mc.samples and run the same command again.";
    }
}
