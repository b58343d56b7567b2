package org.shockuq.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Spelling;
import org.shockuq.formula.Split;
import org.shockuq.math.BadSetting;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.boundary.Opening;
import org.shockuq.scheme.line.Ghosts;

/**
 * One side's boundary, checked against its problem.
 *
 * @param parts each holds where its condition does and no earlier one; the last has none
 */
public record Side(List<Stretch> parts) {
    /** One kind of boundary. {@code held} is given if it holds values: a whole state, or those that its {@code opening} takes.
     * With {@code total}, the flow across the side is given for the whole part, and not for a unit of its length.
     */
    public record Stretch(
            Optional<Formula> where,
            Ghosts ghosts,
            Optional<StateFormulas> held,
            Optional<Opening> opening,
            boolean total) {
        Stretch(Ghosts ghosts, Optional<StateFormulas> held, Optional<Opening> opening) {
            this(Optional.empty(), ghosts, held, opening, false);
        }
    }

    /** Those of a problem that has been given so many boundaries. */
    static List<Side> allOf(Problem problem, int given) {
        if (given > problem.domain().sides()) {
            throw new BadSetting(
                    "boundary.bottom", "is for two dimensions. Remove it, or give the domain a second axis.");
        }
        return IntStream.range(0, problem.domain().sides())
                .mapToObj(side -> of(problem, side))
                .toList();
    }

    /** The parts of both ends of an axis that are given only some values. */
    public static List<Stretch> openParts(Problem problem, int axis) {
        return Stream.of(problem.side(2 * axis), problem.side(2 * axis + 1))
                .flatMap(side -> side.parts().stream())
                .filter(part -> part.opening().isPresent())
                .toList();
    }

    /** Refuses a boundary that the problem cannot have. */
    private static Side of(Problem problem, int side) {
        String key = "boundary." + Domain.SIDES.get(side);
        if (problem.boundary(side) == Boundary.PERIODIC && problem.boundary(side ^ 1) != Boundary.PERIODIC) {
            throw new BadSetting(
                    "boundary." + Domain.SIDES.get(side ^ 1),
                    "is not periodic, but " + key + " is. Make both periodic, or neither.");
        }
        List<Stretch> parts = new ArrayList<>();
        Boundary rest = problem.boundary(side);
        while (rest instanceof Boundary.Switched switched) {
            requireSwitchable(problem, key, switched);
            Stretch then = stretch(problem, side, key + ".then", switched.then());
            parts.add(new Stretch(Optional.of(switched.where()), then.ghosts, then.held, then.opening, then.total));
            rest = switched.otherwise();
            key += ".else";
        }
        parts.add(stretch(problem, side, key, rest));
        return new Side(List.copyOf(parts));
    }

    private static Stretch stretch(Problem problem, int side, String key, Boundary boundary) {
        Scope scope = problem.scope();
        if (boundary instanceof Boundary.Switched) {
            throw new BadSetting(
                    key + ".where",
                    "cannot stand under then. Join the conditions with &&, and put further parts under else.");
        }
        if (boundary instanceof Boundary.Given given) {
            List<String> allowed =
                    scope.inputsAfter(problem.domain().isPlane() ? PlanePoints.COORDINATES : List.of("t"));
            boolean total = problem.equation() instanceof Water
                    && given.values().containsKey(Water.DISCHARGE)
                    && !problem.balance().functionsOfState().containsKey(Water.DISCHARGE);
            Stretch part =
                    held(problem, side, key, total ? asFlow(problem, side, key, given) : given.values(), allowed);
            return new Stretch(part.where, part.ghosts, part.held, part.opening, total);
        }
        if (boundary == Boundary.INITIAL && problem.given().surface().isPresent()) {
            return held(problem, side, key, problem.given().formulas(), scope.names());
        }
        if (boundary == Boundary.WALL && problem.along(side / 2).wallSigns().length != problem.variables()) {
            throw new BadSetting(
                    key,
                    problem.equation() instanceof FormulaSystem && problem.variables() > 1
                            ? "is a wall, but the system does not say what a wall reflects. Name that variable in equation.reflected."
                            : "is a wall, but this equation has no velocity to reflect. Use initial, outflow, periodic or a formula.");
        }
        Ghosts ghosts = switch ((Boundary.Named) boundary) {
            case INITIAL -> Ghosts.HELD;
            case OUTFLOW -> Ghosts.COPIED;
            case PERIODIC -> Ghosts.WRAPPED;
            case WALL -> Ghosts.MIRRORED;
        };
        return new Stretch(
                ghosts, ghosts == Ghosts.HELD ? Optional.of(problem.initial()) : Optional.empty(), Optional.empty());
    }

    /** A discharge into the domain is the flow along the side's axis, or against it. */
    private static Map<String, Formula> asFlow(Problem problem, int side, String key, Boundary.Given given) {
        Map<String, Formula> values = new TreeMap<>(given.values());
        Formula discharge = Objects.requireNonNull(values.remove(Water.DISCHARGE));
        Site.requireDischarge(key + "." + Water.DISCHARGE, discharge, problem.scope());
        if (!values.isEmpty()) {
            throw new BadSetting(
                    key,
                    "gives discharge and " + String.join(" and ", values.keySet())
                            + ". Give discharge alone, or state the flow by its variables.");
        }
        Formula flow = side % 2 == 0 ? discharge : Formula.parse("-q").with(Map.of("q", discharge));
        return Map.of(problem.along(side / 2).variables().get(1), flow);
    }

    private static Stretch held(
            Problem problem, int side, String key, Map<String, Formula> values, List<String> allowed) {
        Equation law = problem.equation();
        if (values.isEmpty()
                || problem.variables() == 1
                || Stream.of(law.variables(), law.primitives())
                        .anyMatch(set -> Set.copyOf(set).equals(values.keySet()))) {
            return new Stretch(Ghosts.HELD, Optional.of(StateFormulas.of(key, values, law, allowed)), Optional.empty());
        }
        List<String> names = List.copyOf(new TreeSet<>(values.keySet()));
        Map<String, Formula> known = problem.balance().functionsOfState();
        values.forEach((name, value) -> {
            if (!known.containsKey(name)) {
                throw new BadSetting(
                        key + "." + name,
                        "is not a variable that can be given on its own. " + Spelling.advice(name, known.keySet()));
            }
            StateFormulas.requireNames(key + "." + name, value, allowed);
        });
        requireIndependent(law, key, names);
        Grid grid = problem.grid();
        Map<String, Formula> place = problem.domain().isPlane()
                ? Map.of()
                : Map.of("x", Formula.constant(side == 0 ? grid.left() : grid.right()));
        Split meanings = Split.of(
                names.stream()
                        .map(name -> Objects.requireNonNull(known.get(name)).with(place))
                        .toList(),
                law.variables()::contains,
                name -> !law.variables().contains(name),
                "at the end ");
        List<Formula> formulas = Stream.concat(
                        names.stream().map(values::get),
                        meanings.coefficients().stream().map(Split.Coefficient::value))
                .toList();
        Opening opening = new Opening(side % 2, names, meanings);
        return new Stretch(Ghosts.HELD, Optional.of(new StateFormulas(formulas, false)), Optional.of(opening));
    }

    /** Refuses two names for one entry of the state, such as a velocity and a discharge. */
    private static void requireIndependent(Equation law, String key, List<String> names) {
        for (int k = 0; k < law.variables().size(); k++) {
            String conserved = law.variables().get(k);
            String other = k == 0 && law instanceof Water
                    ? Water.SURFACE
                    : law.primitives().get(k);
            if (names.contains(conserved) && names.contains(other) && !conserved.equals(other)) {
                throw new BadSetting(key, "gives both " + conserved + " and " + other + ". Keep one.");
            }
        }
    }

    private static void requireSwitchable(Problem problem, String key, Boundary.Switched switched) {
        if (!problem.domain().isPlane()) {
            throw new BadSetting(
                    key + ".where", "is for the sides of a two-dimensional domain. Give this end one boundary.");
        }

        if (switched.then() == Boundary.PERIODIC || switched.otherwise() == Boundary.PERIODIC) {
            throw new BadSetting(key, "is periodic in part. Make the whole side periodic, or none of it.");
        }
        StateFormulas.requireNames(
                key + ".where", switched.where(), problem.scope().withPlaneAndTime());
    }

    /** Whether it gives water only by its level or as a whole, so that the length of a part decides no volume. */
    public boolean isFreeOfLength() {
        return parts.stream()
                .allMatch(part -> part.held.isEmpty()
                        || part.total
                        || part.opening
                                .filter(opening -> Set.of("h", Water.SURFACE).containsAll(opening.names()))
                                .isPresent());
    }

    Ghosts ghosts() {
        return parts.size() == 1 ? parts.get(0).ghosts : Ghosts.BY_LANE;
    }

    /** Formulas with the values of {@code state} on one part, and 0 on the rest of the side. */
    public StateFormulas on(int part, StateFormulas state) {
        return new StateFormulas(
                state.formulas().stream()
                        .map(value -> piecewise(stretch -> stretch == part ? value : Formula.constant(0)))
                        .toList(),
                state.primitive());
    }

    /** A formula that is 1 on one part, and 0 on the rest. */
    public Formula indicator(int part) {
        return piecewise(stretch -> Formula.constant(stretch == part ? 1 : 0));
    }

    /** A formula that is 1 on the parts of one kind, and 0 on the rest. */
    public Formula indicator(Ghosts kind) {
        return piecewise(part -> Formula.constant(parts.get(part).ghosts == kind ? 1 : 0));
    }

    private Formula piecewise(IntFunction<Formula> onPart) {
        Formula whole = onPart.apply(parts.size() - 1);
        for (int part = parts.size() - 2; part >= 0; part--) {
            whole = parts.get(part).where.orElseThrow().choose(onPart.apply(part), whole);
        }
        return whole;
    }

    /** Its conditions and its values. */
    Stream<Formula> formulas() {
        return parts.stream()
                .flatMap(part -> Stream.concat(
                        part.where.stream(), part.held.stream().flatMap(state -> state.formulas().stream())));
    }

    /** Whether it changes in time. */
    public boolean varies() {
        return formulas().anyMatch(formula -> formula.names().contains("t"));
    }

    /** Whether any of a problem's boundary values changes in time. */
    public static boolean anyVaries(Problem problem) {
        return problem.sides().stream().anyMatch(Side::varies);
    }
}
