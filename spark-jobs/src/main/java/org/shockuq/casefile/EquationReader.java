package org.shockuq.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.data.Text;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Spelling;
import org.shockuq.problem.Problem;

/** Reads the section {@code equation}. */
final class EquationReader {
    private static final List<String> NAMES = List.of("burgers", "scalar", "shallow-water", "euler", "system");

    private final Section keys;
    private final FormulaReader formulas;
    private final int dimensions;

    EquationReader(Section keys, FormulaReader formulas, int dimensions) {
        this.keys = keys.only(
                "name",
                "class",
                "flux",
                "viscosity",
                "source",
                "gravity",
                "bed",
                "manning",
                "gamma",
                "variables",
                "positive",
                "speed",
                "reflected");
        this.formulas = formulas;
        this.dimensions = dimensions;
    }

    Equation read() {
        if (keys.has("class")) {
            return EquationClass.load(keys.only("class", "source"));
        }
        String name = keys.word("name", null, NAMES);
        formulas.know(List.of("burgers", "scalar").contains(name) ? List.of("u") : List.of());
        return switch (name) {
            case "burgers" ->
                new Burgers(formulas.read(keys.only("name", "viscosity", "source"), "viscosity", "0"), scalarSource());
            case "scalar" -> scalarLaw(formulas.perAxis(keys.only("name", "flux", "viscosity", "source"), "flux"));
            case "shallow-water" ->
                new ShallowWater(
                        formulas.read(keys.only("name", "gravity", "bed", "manning", "source"), "gravity", "9.81"),
                        formulas.read(keys, "bed", "0"),
                        formulas.read(keys, "manning", "0"));
            case "euler" -> new Euler(formulas.read(keys.only("name", "gamma", "source"), "gamma", "1.4"));
            default -> system();
        };
    }

    /** Whether the source is one formula, and not one for each variable by name. */
    private boolean hasPlainSource() {
        return !keys.isSection("source") || keys.section("source").has("file");
    }

    private Formula scalarSource() {
        return hasPlainSource() ? formulas.read(keys, "source", "0") : Formula.constant(0);
    }

    private Equation scalarLaw(List<Formula> fluxes) {
        Formula viscosity = formulas.read(keys, "viscosity", "0");
        return fluxes.size() > 1
                ? ScalarLaw.inPlane(fluxes.get(0), fluxes.get(1), viscosity, scalarSource())
                : new ScalarLaw(fluxes.get(0), viscosity, scalarSource());
    }

    private Equation system() {
        keys.only("name", "variables", "flux", "source", "viscosity", "positive", "speed", "reflected");
        List<String> variables = keys.names("variables", List.of());
        Stream<String> folded = variables.stream().map(name -> name.toLowerCase(Locale.ROOT));
        if (folded.distinct().count() < Set.copyOf(variables).size()) {
            throw keys.fault(
                    "variables",
                    "has two names that differ only in letter case, which keys cannot tell apart. Rename one.");
        }
        FormulaSystem.Builder system = FormulaSystem.of(variables.toArray(String[]::new));
        formulas.know(variables);
        Section fluxes = keys.section("flux");
        fluxes.byName(variables)
                .forEach((variable, key) ->
                        system.flux(variable, formulas.perAxis(fluxes, key).toArray(Formula[]::new)));
        Map<String, Formula> known = new HashMap<>(formulas.definitions());
        variables.forEach(variable -> known.put(variable, Formula.named(variable)));
        for (String name : among("positive", List.copyOf(known.keySet()))) {
            system.positive(name, Objects.requireNonNull(known.get(name)));
        }
        if (!keys.is("speed", Section.AUTO)) {
            system.speed(formulas.perAxis(keys, "speed").toArray(Formula[]::new));
        }
        List<String> reflected = among("reflected", variables);
        if (reflected.size() % dimensions != 0) {
            throw keys.fault(
                    "reflected", "has " + reflected.size() + " names. Give them in pairs, as [along x, along y].");
        }
        int axes = reflected.isEmpty() ? 0 : dimensions;
        return system.reflected(IntStream.range(0, axes)
                        .mapToObj(axis -> IntStream.range(0, reflected.size())
                                .filter(k -> k % axes == axis)
                                .mapToObj(reflected::get)
                                .toList())
                        .toList())
                .viscosity(formulas.read(keys, "viscosity", "0"))
                .build();
    }

    private List<String> among(String key, List<String> known) {
        List<String> names = keys.names(key, known);
        names.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw keys.fault(key, Text.quoted(name) + " is not known. " + Spelling.advice(name, known));
        });
        return names;
    }

    /** Reads the sources that are not part of the equation itself. */
    void sources(Equation equation, List<String> variables, Problem.Builder problem) {
        if (!hasPlainSource()) {
            Section sources = keys.section("source");
            sources.byName(variables)
                    .forEach((variable, key) -> problem.source(variable, formulas.read(sources, key, null)));
        } else if (keys.has("source") && !(equation instanceof Burgers || equation instanceof ScalarLaw)) {
            if (variables.size() > 1) {
                throw keys.fault(
                        "source",
                        "is one formula, but the equation has several variables. Write source { " + variables.get(1)
                                + " = ... }.");
            }
            problem.source(variables.get(0), formulas.read(keys, "source", null));
        }
    }
}
