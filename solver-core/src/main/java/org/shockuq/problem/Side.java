package org.shockuq.problem;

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
        Stretch(Optional<Formula> where, Ghosts ghosts, Optional<StateFormulas> held, Optional<Opening> opening) {
            this(where, ghosts, held, opening, false);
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
        return new Side(parts(problem, side, key, problem.boundary(side), Optional.empty()));
    }

    private static List<Stretch> parts(
            Problem problem, int side, String key, Boundary boundary, Optional<Formula> where) {
        List<String> coordinates = problem.domain().isPlane() ? List.of("x", "y", "t") : List.of("t");
        if (boundary instanceof Boundary.Given given) {
            if (problem.equation() instanceof Water
                    && given.values().containsKey(Water.DISCHARGE)
                    && !problem.balance().functionsOfState().containsKey(Water.DISCHARGE)) {
                return List.of(discharging(problem, side, key, given.values(), coordinates, where));
            }
            return List.of(held(problem, side, key, given.values(), coordinates, where));
        }
        if (boundary == Boundary.INITIAL && problem.given().surface().isPresent()) {
            return List.of(held(
                    problem,
                    side,
                    key,
                    problem.given().formulas(),
                    problem.domain().coordinates(),
                    where));
        }
        if (boundary instanceof Boundary.Switched switched) {
            requireSwitchable(problem, key, switched, where.isPresent());
            List<Stretch> then = parts(problem, side, key + ".then", switched.then(), Optional.of(switched.where()));
            return Stream.concat(
                            then.stream(), parts(problem, side, key + ".else", switched.otherwise(), where).stream())
                    .toList();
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
        return List.of(new Stretch(
                where,
                ghosts,
                Optional.of(problem.initial()).filter(state -> ghosts == Ghosts.HELD),
                Optional.empty()));
    }

    /** A discharge into the domain is the flow along the side's axis, or against it. */
    private static Stretch discharging(
            Problem problem,
            int side,
            String key,
            Map<String, Formula> given,
            List<String> coordinates,
            Optional<Formula> where) {
        Map<String, Formula> values = new TreeMap<>(given);
        Formula discharge = Objects.requireNonNull(values.remove(Water.DISCHARGE));
        Site.requireDischarge(key + "." + Water.DISCHARGE, discharge, problem.inputs());
        if (!values.isEmpty()) {
            throw new BadSetting(
                    key,
                    "gives discharge and " + String.join(" and ", values.keySet())
                            + ". Give discharge alone, or state the flow by its variables.");
        }
        values.put(
                problem.along(side / 2).variables().get(1),
                side % 2 == 0 ? discharge : Formula.parse("-q").with(Map.of("q", discharge)));
        Stretch part = held(problem, side, key, values, coordinates, where);
        return new Stretch(where, part.ghosts, part.held, part.opening, true);
    }

    private static Stretch held(
            Problem problem,
            int side,
            String key,
            Map<String, Formula> values,
            List<String> coordinates,
            Optional<Formula> where) {
        Equation law = problem.equation();
        List<String> allowed = problem.namesWith(coordinates);
        if (values.isEmpty()
                || problem.variables() == 1
                || Stream.of(law.variables(), law.primitives())
                        .anyMatch(set -> Set.copyOf(set).equals(values.keySet()))) {
            return new Stretch(
                    where, Ghosts.HELD, Optional.of(StateFormulas.of(key, values, law, allowed)), Optional.empty());
        }
        List<String> names = List.copyOf(new TreeSet<>(values.keySet()));
        Map<String, Formula> known = problem.balance().functionsOfState();
        values.forEach((name, value) -> {
            if (!known.containsKey(name)) {
                throw new BadSetting(
                        key + "." + name,
                        "is not a variable that can be given on its own. " + Spelling.advice(name, known.keySet()));
            }
            StateFormulas.requireNames(key + "." + name, value, allowed, List.of());
        });
        requireIndependent(law, key, names);
        Map<String, Formula> place = problem.domain().isPlane()
                ? Map.of()
                : Map.of(
                        "x",
                        Formula.constant(
                                side == 0
                                        ? problem.grid().left()
                                        : problem.grid().right()));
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
        return new Stretch(
                where,
                Ghosts.HELD,
                Optional.of(new StateFormulas(formulas, false)),
                Optional.of(new Opening(side % 2, names, meanings)));
    }

    /** Refuses two names for one entry of the state, such as a velocity and a discharge. */
    private static void requireIndependent(Equation law, String key, List<String> names) {
        for (int k = 0; k < law.variables().size(); k++) {
            List<String> alike = List.of(
                    law.variables().get(k),
                    k == 0 && law instanceof Water
                            ? Water.SURFACE
                            : law.primitives().get(k));
            if (names.containsAll(alike) && !alike.get(0).equals(alike.get(1))) {
                throw new BadSetting(key, "gives both " + String.join(" and ", alike) + ". Keep one.");
            }
        }
    }

    private static void requireSwitchable(Problem problem, String key, Boundary.Switched switched, boolean inThen) {
        if (!problem.domain().isPlane()) {
            throw new BadSetting(
                    key + ".where", "is for the sides of a two-dimensional domain. Give this end one boundary.");
        }
        if (inThen) {
            throw new BadSetting(
                    key + ".where",
                    "cannot stand under then. Join the conditions with &&, and put further parts under else.");
        }
        if (switched.then() == Boundary.PERIODIC || switched.otherwise() == Boundary.PERIODIC) {
            throw new BadSetting(key, "is periodic in part. Make the whole side periodic, or none of it.");
        }
        StateFormulas.requireNames(
                key + ".where", switched.where(), problem.namesWith(PlanePoints.COORDINATES), List.of());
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
        return IntStream.range(0, problem.domain().sides())
                .mapToObj(problem::side)
                .anyMatch(Side::varies);
    }
}
