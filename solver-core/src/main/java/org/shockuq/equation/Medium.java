package org.shockuq.equation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;

/**
 * What a law takes from its place: the coefficients that are averaged over each cell, and the sources that use
 * them. All but those that travel are averaged once for every realisation.
 *
 * @param axis the one along whose lines the law is seen
 * @param coefficients those of all the axes
 * @param sources by variable, in the coefficients' names; none is 0
 * @param sourceAxis the one whose lines take the sources, apart from the forces on water
 * @param ofSite the names of further coefficients, which are no averages but come from the site
 * @param stepped whether the bed may jump
 */
public record Medium(
        int axis,
        List<Split.Coefficient> coefficients,
        Map<String, Formula> sources,
        int sourceAxis,
        Set<String> ofSite,
        boolean stepped) {
    // The names of coefficients.
    public static final String BED = "bed";
    public static final String MANNING = "manning";
    public static final String VISCOSITY = "viscosity";
    private static final String SOURCE = "source ";
    private static final String PARAMETER = "flux ";

    /** 1 in a cell that takes no part in the flow. */
    public static final String BLOCKED = SOURCE + "blocked";

    /** 1 where a cell's left face is a wall. */
    public static final String WALL = "wall";

    /** The height that water must pass on a cell's left face. */
    public static final String CREST = "crest";

    /** For the laws along each axis, as seen along x. */
    public static Medium of(
            List<Equation> laws, Map<String, Formula> sources, List<String> coordinates, Set<String> fields) {
        Predicate<String> isSpatial = name -> coordinates.contains(name) || fields.contains(name);
        Map<String, Formula> found =
                new LinkedHashMap<>(Map.of(VISCOSITY, laws.get(0).viscosity()));
        for (int axis = 0; axis < laws.size(); axis++) {
            List<Equation.Parameter> parameters = laws.get(axis).parameters();
            for (int k = 0; k < parameters.size(); k++) {
                found.put(parameter(axis, k), parameters.get(k).value());
            }
        }
        found.values().removeIf(value -> value.names().stream().noneMatch(isSpatial));
        if (laws.get(0) instanceof Water water) {
            found.put(BED, water.bed());
            found.put(MANNING, water.manning());
            found.values().removeIf(Formula::isZero);
        }
        List<String> variables = laws.get(0).variables();
        // A scalar law's source has its own quadrature, which follows a moving mesh, so it gives up only its fields.
        boolean scalar = variables.size() == 1;
        Split split = Split.forMeans(
                List.copyOf(sources.values()), variables, scalar ? fields::contains : isSpatial, !scalar, SOURCE);
        Map<String, Formula> rewritten = new LinkedHashMap<>();
        sources.keySet()
                .forEach(variable -> rewritten.put(variable, split.formulas().get(rewritten.size())));
        List<Split.Coefficient> all = new ArrayList<>();
        found.forEach((name, value) -> all.add(new Split.Coefficient(name, value, -1)));
        all.addAll(split.coefficients());
        return new Medium(0, List.copyOf(all), rewritten, sourceAxis(laws, rewritten), Set.of(), false);
    }

    /** It is x, unless they change along y alone, or push along y alone as gravity does. */
    private static int sourceAxis(List<Equation> laws, Map<String, Formula> sources) {
        Predicate<String> uses = name ->
                sources.values().stream().anyMatch(source -> source.names().contains(name));
        // The momentum along an axis is what a wall across it reflects.
        Predicate<Equation> pushes = law -> IntStream.range(0, law.wallSigns().length)
                .anyMatch(k -> law.wallSigns()[k] < 0
                        && sources.containsKey(law.variables().get(k)));
        boolean changesAlongY = uses.test("y") && !uses.test("x");
        return laws.size() > 1 && (changesAlongY || (pushes.test(laws.get(1)) && !pushes.test(laws.get(0)))) ? 1 : 0;
    }

    /** The same on a site. Each of the {@code inflows} is a discharge, which adds to h where its {@link #inflow} says. */
    public Medium onSite(boolean walls, boolean crests, boolean steps, List<Formula> inflows) {
        Set<String> names = new TreeSet<>(walls ? Set.of(BLOCKED, WALL) : Set.of());
        names.addAll(crests ? Set.of(CREST) : Set.of());
        Map<String, Formula> all = new LinkedHashMap<>(sources);
        for (int k = 0; k < inflows.size(); k++) {
            names.add(inflow(k));
            Formula added =
                    Formula.parse("q*share").with(Map.of("q", inflows.get(k), "share", Formula.named(inflow(k))));
            all.merge("h", added, (one, other) -> Formula.parse("a + b").with(Map.of("a", one, "b", other)));
        }
        if (walls) {
            all.replaceAll((variable, source) -> Formula.named(BLOCKED).choose(Formula.constant(0), source));
        }
        return new Medium(axis, coefficients, all, sourceAxis, names, crests && steps);
    }

    /** The name of the share of an inflow that each cell gets, over the cell's area. */
    public static String inflow(int index) {
        return SOURCE + "inflow " + index;
    }

    /** The sources that act in the sweeps along this axis. Water's forces act along their own, where friction and the surface's slope balance them. */
    public Map<String, Formula> sourcesAlong(Equation law) {
        Map<String, Formula> alongAxis = new LinkedHashMap<>(sources);
        alongAxis.keySet().removeIf(variable -> {
            int index = law.variables().indexOf(variable);
            return (law instanceof Water && index > 0) ? index > 1 : axis != sourceAxis;
        });
        return alongAxis;
    }

    public Medium along(int other) {
        return new Medium(other, coefficients, sources, sourceAxis, ofSite, stepped);
    }

    private static String parameter(int axis, int index) {
        return PARAMETER + axis + " " + index;
    }

    /** The name of one of the law's {@link Equation#parameters()}, if it varies in space. */
    public Optional<String> parameter(int index) {
        return Optional.of(parameter(axis, index)).filter(this::has);
    }

    public boolean has(String name) {
        return ofSite.contains(name)
                || coefficients.stream()
                        .anyMatch(coefficient -> coefficient.name().equals(name));
    }

    /** Whether a coefficient belongs to a flux, and so is needed at the faces too. */
    public static boolean isAtFaces(String name) {
        return name.startsWith(PARAMETER) || VISCOSITY.equals(name);
    }

    /** Whether there is no coefficient. Only then can the cells move. */
    public boolean isUniform() {
        return coefficients.isEmpty() && ofSite.isEmpty();
    }

    /** The names of the coefficients that the sources use. */
    public List<String> ofSources() {
        return sources.values().stream()
                .flatMap(source -> source.names().stream())
                .filter(name -> name.startsWith(SOURCE))
                .distinct()
                .toList();
    }
}
