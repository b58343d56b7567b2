package org.shockuq.problem;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.equation.Medium;
import org.shockuq.equation.StatedSystem;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Spelling;
import org.shockuq.formula.Split;
import org.shockuq.math.BadSetting;
import org.shockuq.random.InputSpace;
import org.shockuq.random.RandomField;
import org.shockuq.random.RandomInput;
import org.shockuq.random.SpatialField;
import org.shockuq.scheme.Domain;

/**
 * A problem's balance law, checked against its inputs and its domain.
 *
 * @param laws along each axis
 * @param sources by variable, in the variables, t, the coordinates and the inputs; none is 0
 * @param definitions the further names that formulas in the state may use
 */
public record BalanceLaw(
        List<Equation> laws, Map<String, Formula> sources, Map<String, Formula> definitions, Medium medium) {
    /** Refuses names that are unknown, or that are used twice. A {@link Problem#sketch} has no crests. */
    static BalanceLaw of(
            Equation equation,
            Map<String, Formula> given,
            Map<String, Formula> defined,
            Scope scope,
            Site site,
            boolean sketch) {
        Domain domain = scope.domain();
        InputSpace inputs = scope.inputs();
        List<Equation> laws = domain.isPlane() ? List.of(equation.along(0), equation.along(1)) : List.of(equation);
        Equation first = laws.get(0);
        boolean ownNames = first instanceof FormulaSystem || first.variables().size() == 1;
        if (first instanceof FormulaSystem) {
            first.variables().forEach(name -> requireFree("equation.variables", name, domain, List.of()));
        }
        for (String name : inputs.names()) {
            requireFree("random." + name, name, domain, ownNames ? first.variables() : List.of());
            if (!domain.isPlane()
                    && inputs.input(name) instanceof SpatialField field
                    && !(field instanceof RandomField)) {
                throw new BadSetting(
                        "random." + name, "varies along y, but the domain has only x. Use a field over x.");
            }
        }
        laws.forEach(law -> requireKnownNames(law, first, scope));
        Map<String, Formula> definitions = new TreeMap<>(first.definitions());
        inputs.names().forEach(definitions::remove);
        Map<String, Formula> ofLaw = Map.copyOf(definitions);
        defined.forEach((name, formula) -> definitions.put(name, formula.with(ofLaw)));

        Map<String, Formula> sources = new TreeMap<>(given);
        if (!first.source().isZero()
                && (first.variables().size() > 1
                        || sources.put(first.variables().get(0), first.source()) != null)) {
            throw new BadSetting(
                    "equation.source",
                    "is for a scalar law that has no other source. Give each variable its source once, by its name.");
        }
        sources.replaceAll((variable, source) -> {
            String key = "equation.source" + (given.containsKey(variable) ? "." + variable : "");
            if (!first.variables().contains(variable)) {
                throw new BadSetting(
                        key, "is not a conserved variable. " + Spelling.advice(variable, first.variables()));
            }
            return resolved(key, source, first, definitions, scope);
        });
        sources.values().removeIf(Formula::isZero);
        if (site.hasWalls() && !domain.isPlane()) {
            throw new BadSetting(
                    "domain.solid", "is for two dimensions. End the domain at the wall, with the boundary wall.");
        }
        site.require(first, scope);
        Medium medium = Medium.of(laws, sources, domain.coordinates(), inputs.fieldNames())
                .onSite(
                        site.hasWalls(),
                        !sketch && first instanceof Water water && Surveyor.mayHaveCrests(water.bed(), scope),
                        first instanceof Water water && Surveyor.mayJump(water.bed(), scope),
                        site.inflows().stream().map(Site.Inflow::discharge).toList());
        return new BalanceLaw(laws, sources, definitions, medium);
    }

    /** The inputs, with those fields that make a bed taken {@link SpatialField#asTerrain as terrain}. */
    static Map<String, RandomInput> asUsed(Map<String, RandomInput> inputs, Equation equation) {
        Set<String> terrain = equation instanceof Water water ? water.bed().names() : Set.of();
        Map<String, RandomInput> used = new TreeMap<>(inputs);
        used.replaceAll((name, input) ->
                terrain.contains(name) && input instanceof SpatialField field ? field.asTerrain() : input);
        return used;
    }

    /** A formula in a problem's state, with its definitions written out; {@code key} is blamed for an unknown name. */
    public static Formula resolved(Problem problem, String key, Formula formula) {
        return resolved(key, formula, problem.equation(), problem.balance().definitions, problem.scope());
    }

    private static Formula resolved(
            String key, Formula formula, Equation law, Map<String, Formula> definitions, Scope scope) {
        Formula whole = formula.with(definitions);
        for (String name : whole.names()) {
            if (law.variables().contains(name) && scope.inputs().names().contains(name)) {
                throw new BadSetting(
                        key, "uses '" + name + "', which is both a variable and an input. Rename the input.");
            }
        }
        List<String> places = scope.names();
        List<String> allowed = Stream.of(law.variables(), definitions.keySet(), List.of("t"), places)
                .flatMap(Collection::stream)
                .toList();
        whole.names().forEach(name -> StateFormulas.requireNames(key, Formula.named(name), allowed));
        Split.of(List.of(whole), name -> true, name -> false, "").coefficients().forEach(slope -> {
            if (slope.value().hasSlope() || !places.containsAll(slope.value().names())) {
                throw new BadSetting(
                        key,
                        "takes the derivative of something that depends on the state, on t or on another derivative. Only a function of position and the inputs has one.");
            }
        });
        return whole;
    }

    private static void requireFree(String key, String name, Domain domain, List<String> others) {
        boolean taken = Formula.isReserved(name)
                || domain.coordinates().contains(name)
                || "t".equals(name)
                || others.contains(name);
        if (taken || !Formula.isName(name)) {
            String subject = key.endsWith(name) ? "" : "'" + name + "' ";
            String fault = taken ? "has a name that formulas already use." : "is not a name that a formula can use.";
            throw new BadSetting(key, subject + fault + " Rename it, in letters, digits and _.");
        }
    }

    private static void requireKnownNames(Equation law, Equation first, Scope scope) {
        if (!Set.copyOf(law.variables()).equals(Set.copyOf(first.variables()))) {
            throw new BadSetting("equation", "has other variables along y than along x. Give both axes the same ones.");
        }
        InputSpace inputs = scope.inputs();
        List<String> allowed = law instanceof StatedSystem ? inputs.scalarNames() : scope.names();
        for (Equation.Parameter parameter : law.parameters()) {
            StateFormulas.requireNames("equation." + parameter.name(), parameter.value(), allowed, inputs.names());
        }
        scope.require("equation.viscosity", law.viscosity());
        if (law instanceof Water water) {
            scope.require("equation.bed", water.bed());
            scope.require("equation.manning", water.manning());
        }
    }

    /** See {@link Split#forMeans}. */
    public static Split split(Problem problem, List<Formula> formulas, boolean travelling) {
        Set<String> spatial = problem.scope().spatial();
        return Split.forMeans(formulas, problem.equation().variables(), spatial::contains, travelling, "place ");
    }

    /** The variables, and the definitions that use one, as formulas. */
    Map<String, Formula> functionsOfState() {
        List<String> variables = laws.get(0).variables();
        Map<String, Formula> functions = new TreeMap<>(definitions);
        if (laws.get(0) instanceof StatedSystem system) {
            // As a key, a name is the equation's even where an input has it too.
            functions.putAll(system.definitions());
        }
        functions.values().removeIf(formula -> Collections.disjoint(formula.names(), variables));
        variables.forEach(variable -> functions.put(variable, Formula.named(variable)));
        return functions;
    }
}
