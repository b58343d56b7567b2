package org.shockuq.run.method;

import java.util.List;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Result;
import org.shockuq.model.Model;
import org.shockuq.output.Outputs;
import org.shockuq.solve.FullSolves;

/**
 * A valid case with its methods and outputs: all that a run needs.
 *
 * @param known every method of the catalogue, with the case's settings for it
 */
public record Plan(CaseText text, String fingerprint, List<Method> known, Outputs outputs) {
    public Case runCase() {
        return outputs.runCase();
    }

    /** The model that its methods are handed. */
    public Model model() {
        return new FullSolves();
    }

    /** The methods that the case lists. */
    public List<Method> methods() {
        return known.stream()
                .filter(method -> runCase().answers().contains(method.answer))
                .toList();
    }

    public boolean buildsSurrogate() {
        return methods().stream().anyMatch(Method::buildsSurrogate);
    }

    public Method methodOf(Result result) {
        return known.stream()
                .filter(method -> method.results.contains(result))
                .findFirst()
                .orElseThrow();
    }
}
