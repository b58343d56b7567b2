package org.shockuq.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.terrain.Barriers;
import org.shockuq.scheme.terrain.Transect;

/** Checks a problem's quantities against its law and its site. */
public final class QuantityFormulas {
    private QuantityFormulas() {}

    /** The quantities with their definitions written out. */
    static List<Quantity> resolved(Problem problem, List<Quantity> given) {
        return given.stream().map(quantity -> resolved(problem, quantity)).toList();
    }

    private static Quantity resolved(Problem problem, Quantity given) {
        String key = "quantities." + given.name();
        Formula formula = BalanceLaw.resolved(problem, key + ".of", given.formula());
        if (given.isSection()) {
            requireFlux(problem, key, given, formula);
        }
        Quantity.Place place = given.place();
        Optional<Formula> region = place.region().map(where -> BalanceLaw.resolved(problem, key + ".where", where));
        Quantity.Place resolved = new Quantity.Place(place.space(), place.points(), place.labels(), region);
        boolean isLevel = given.isLevel() && isLevel(problem, given, formula);
        return new Quantity(given.name(), formula, resolved, given.time(), given.every(), given.thresholds(), isLevel);
    }

    private static void requireFlux(Problem problem, String key, Quantity section, Formula formula) {
        List<String> variables = problem.equation().variables();
        if (!formula.isBareName() || !variables.containsAll(formula.names())) {
            throw new BadSetting(
                    key + ".of",
                    "is no conserved variable, so it has no flux for 'through' to count. Use one of: "
                            + String.join(", ", variables) + ".");
        }
        if (section.time() == Quantity.Time.FIRST) {
            throw new BadSetting(key + ".time", "first is not for a section. Use max, min, integral or every.");
        }
        if (!problem.equation().viscosity().isZero()) {
            throw new BadSetting(
                    key + ".through",
                    "would leave out what equation.viscosity carries. Integrate the variable on one side instead, with space and where.");
        }
    }

    /** It is one if it rises in proportion with the depth, from the surface's or the bed's height. */
    private static boolean isLevel(Problem problem, Quantity given, Formula formula) {
        if (!(problem.equation() instanceof Water water)
                || given.space() != Quantity.Space.POINT
                || List.of(Quantity.Time.INTEGRAL, Quantity.Time.FIRST).contains(given.time())
                || formula.hasSlope()) {
            return false;
        }
        Set<String> others = formula.with(Map.of("h", Formula.constant(0))).names();
        Set<String> bed = water.bed().names();
        return formula.derivative("h").asNumber().orElse(0) > 0
                && formula.switches(Set.of("h")).isEmpty()
                && problem.scope().names().containsAll(others)
                && (given.formula().names().contains(Water.SURFACE) || (!bed.isEmpty() && others.containsAll(bed)));
    }

    /** Refuses a place that has no part in the flow, for the median inputs. */
    public static void requirePlaces(Problem problem) {
        Scope scope = problem.scope();
        Surveyor surveyor = new Surveyor(problem);
        Barriers barriers = surveyor.at(problem.inputs().median());
        for (Quantities.Slot slot : problem.quantities().slots()) {
            Quantity quantity = slot.quantity();
            String key = "quantities." + quantity.name();
            if (quantity.isSection()
                    && (Transect.of(quantity.place().points(), barriers).isEmpty()
                            || problem.quantities().horizon() == 0)) {
                throw new BadSetting(
                        key + ".through",
                        "crosses no face of the domain in any step. Check its coordinates, and time.end.");
            }
            Formula where = quantity.place().region().orElse(null);
            if (where != null
                    && !where.hasSlope()
                    && scope.names().containsAll(where.names())
                    && scope.isCertain(where)) {
                double[] shares = surveyor.shares(where);
                barriers.blocked().stream().forEach(cell -> shares[cell] = 0);
                if (Arrays.stream(shares).noneMatch(share -> share > 0)) {
                    throw new BadSetting(key + ".where", "holds in no open cell of the domain. Check its coordinates.");
                }
            }
            if (quantity.space() == Quantity.Space.POINT && problem.site().hasWalls()) {
                requirePoints(problem, key, slot, surveyor);
            }
        }
    }

    /** Water has a value in a wall, where it is dry. */
    private static void requirePoints(Problem problem, String key, Quantities.Slot slot, Surveyor surveyor) {
        Probe outside = new Probe(problem, List.of(problem.site().outside()))
                .at(problem.inputs().median(), 0);
        for (int index = 0; index < slot.width(); index++) {
            double[] place = slot.quantity().place().points().get(index);
            boolean beyond = outside.values(place)[0] != 0;
            if (beyond || (!(problem.equation() instanceof Water) && surveyor.home(place) < 0)) {
                String at = " at x = " + Numbers.brief(place[0], 10) + ", y = " + Numbers.brief(place[1], 10);
                String fault = at + (beyond ? ", outside the survey" : ", inside domain.solid");
                throw new BadSetting(
                        key + ".at", "has the point " + slot.label(index) + fault + ". Move it, or leave it out.");
            }
        }
    }
}
