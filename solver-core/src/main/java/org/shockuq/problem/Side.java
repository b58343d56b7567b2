package org.shockuq.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.line.Ghosts;

/**
 * One side's boundary, checked against its problem.
 *
 * @param parts each holds where its condition does and no earlier one; the last has none
 */
record Side(List<Part> parts) {
    /** One kind of boundary; {@code held} is given if it holds values. */
    record Part(Optional<Formula> where, Ghosts ghosts, Optional<StateFormulas> held) {}

    /** Refuses a boundary that the problem cannot have. */
    static Side of(Problem problem, int side) {
        String key = "boundary." + Domain.SIDES.get(side);
        if (problem.boundary(side) == Boundary.PERIODIC && problem.boundary(side ^ 1) != Boundary.PERIODIC) {
            throw new BadSetting(
                    "boundary." + Domain.SIDES.get(side ^ 1),
                    "is not periodic, but " + key + " is. Make both periodic, or neither.");
        }
        return new Side(parts(problem, problem.along(side / 2), key, problem.boundary(side), Optional.empty()));
    }

    private static List<Part> parts(
            Problem problem, Equation law, String key, Boundary boundary, Optional<Formula> where) {
        List<String> coordinates = problem.domain().isPlane() ? List.of("x", "y", "t") : List.of("t");
        if (boundary instanceof Boundary.Given given) {
            StateFormulas values =
                    StateFormulas.of(key, given.values(), problem.equation(), problem.namesWith(coordinates));
            return List.of(new Part(where, Ghosts.HELD, Optional.of(values)));
        }
        if (boundary instanceof Boundary.Switched switched) {
            requireSwitchable(problem, key, switched, where.isPresent());
            List<Part> then = parts(problem, law, key + ".then", switched.then(), Optional.of(switched.where()));
            return Stream.concat(
                            then.stream(), parts(problem, law, key + ".else", switched.otherwise(), where).stream())
                    .toList();
        }
        if (boundary == Boundary.WALL && law.wallSigns().length != problem.variables()) {
            throw new BadSetting(
                    key,
                    "is a wall, but this equation has no velocity to reflect. Use initial, outflow, periodic or a formula.");
        }
        Ghosts ghosts = switch ((Boundary.Named) boundary) {
            case INITIAL -> Ghosts.HELD;
            case OUTFLOW -> Ghosts.COPIED;
            case PERIODIC -> Ghosts.WRAPPED;
            case WALL -> Ghosts.MIRRORED;
        };
        return List.of(new Part(where, ghosts, Optional.of(problem.initial()).filter(state -> ghosts == Ghosts.HELD)));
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

    Ghosts ghosts() {
        return parts.size() == 1 ? parts.get(0).ghosts : Ghosts.BY_LANE;
    }

    /** Formulas with the values of {@code state} on one part, and 0 on the rest of the side. */
    StateFormulas on(int part, StateFormulas state) {
        return new StateFormulas(
                state.formulas().stream()
                        .map(value -> piecewise(own -> own == part ? value : Formula.constant(0)))
                        .toList(),
                state.primitive());
    }

    /** A formula that is 1 on the parts of one kind, and 0 on the rest. */
    Formula indicator(Ghosts kind) {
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
    boolean varies() {
        return formulas().anyMatch(formula -> formula.names().contains("t"));
    }
}
