package org.shockuq.problem;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.random.InputSpace;
import org.shockuq.scheme.Domain;

/** The names that a problem's formulas can use apart from its state: its coordinates and its inputs. */
public record Scope(Domain domain, InputSpace inputs) {
    /** Some coordinates, and then the inputs. */
    List<String> inputsAfter(List<String> coordinates) {
        return Stream.concat(coordinates.stream(), inputs.names().stream()).toList();
    }

    /** The domain's coordinates, and then the inputs. */
    List<String> names() {
        return inputsAfter(domain.coordinates());
    }

    /** x, y, t and then the inputs. On a line an input may be called y, so there no formula can name the second one. */
    List<String> withPlaneAndTime() {
        return inputsAfter(List.of("x", domain.coordinates().contains("y") ? "y" : " ", "t"));
    }

    /** Those that vary in space: the coordinates and the fields. */
    public Set<String> spatial() {
        Set<String> spatial = new HashSet<>(inputs.fieldNames());
        spatial.addAll(domain.coordinates());
        return spatial;
    }

    public boolean usesField(Formula formula) {
        return !Collections.disjoint(formula.names(), inputs.fieldNames());
    }

    /** Whether no input can change a formula. */
    public boolean isCertain(Formula formula) {
        return inputs.isCertain(formula.names());
    }

    /** Refuses a formula that has any other name. */
    void require(String key, Formula formula) {
        StateFormulas.requireNames(key, formula, names());
    }
}
