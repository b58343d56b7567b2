package org.shockuq.run.method;

import java.io.Serializable;
import java.util.List;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.model.CostForecast;
import org.shockuq.model.Model;
import org.shockuq.output.MethodResult;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.Workspace;

/** A method as a run sees it: its keys, its cost, its build and its advice. It is immutable. */
public abstract class Method {
    /** Reads a method's keys from the top of a case. Executors use it too, so it must capture nothing. */
    @FunctionalInterface
    public interface MethodReader extends Serializable {
        Method read(Section root);
    }

    /** A method's name in the key {@code methods}, and the sections of a case that its reader uses. */
    public record Type(String name, MethodReader reader, String... sections) implements Serializable {}

    /** Any stages on the way, then the answer. Tolerances, shocks and printed warnings concern the answer alone. */
    public final List<Result> results;

    /** The final result, whose label is the method's name. */
    public final Result answer;

    protected Method(Result... results) {
        this.results = List.of(results);
        this.answer = results[results.length - 1];
    }

    /** Refuses a problem that it cannot solve. */
    public void requireApplicable(Case runCase) {}

    /** Whether the check's solves steer it. */
    public boolean buildsSurrogate() {
        return false;
    }

    /** Its cost, given that of one full solve and of one draw from a surrogate. */
    public abstract CostForecast cost(Case runCase, double solve, double draw);

    /** One for each of its results, in order. A method with statistics of its own is built after the others have been sampled. */
    public List<MethodResult> build(Workspace run, SavedReferences references) {
        return List.of(MethodResult.of(answer, direct(run.model())));
    }

    /** What it samples, given the case's model, if that needs no building. */
    public Model direct(Model model) {
        throw new BadSetting("--method", answer.label() + " estimates statistics, and has no realisations. Use mc.");
    }

    /** The factor by which its standard error may exceed mc.tolerance without a warning. */
    public double toleranceSlack() {
        return 1;
    }

    /** What to do if it ends above {@code mc.tolerance}. */
    public String toleranceAdvice() {
        return "Raise mc.samples and run the same command again.";
    }
}
