package org.shockuq.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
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

    /** The quantity with its definitions written out. */
    static Quantity resolved(Problem problem, Quantity given) {
        String key = "quantities." + given.name();
        Formula formula = BalanceLaw.resolved(problem, key + ".of", given.formula());
        if (given.isSection()) {
            requireFlux(problem, key, given, formula);
        }
        Quantity.Place place = given.place();
        return new Quantity(
                given.name(),
                formula,
                new Quantity.Place(
                        place.space(),
                        place.points(),
                        place.labels(),
                        place.region().map(region -> BalanceLaw.resolved(problem, key + ".where", region))),
                given.time(),
                given.every(),
                given.thresholds(),
                given.isLevel() && isLevel(problem, given, formula));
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
                && problem.namesWith(problem.domain().coordinates()).containsAll(others)
                && (given.formula().names().contains(Water.SURFACE) || (!bed.isEmpty() && others.containsAll(bed)));
    }

    /** Refuses a place that has no part in the flow, for the median inputs. */
    public static void requirePlaces(Problem problem) {
        double[] median = problem.inputs().median();
        Surveyor surveyor = new Surveyor(problem);
        Barriers barriers = surveyor.at(median);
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
            Optional<Formula> region = quantity.place()
                    .region()
                    .filter(where -> !where.hasSlope()
                            && problem.namesWith(problem.domain().coordinates()).containsAll(where.names())
                            && problem.inputs().isCertain(where.names()));
            if (region.isPresent()) {
                double[] shares = surveyor.shares(region.get());
                if (IntStream.range(0, shares.length)
                        .noneMatch(
                                cell -> shares[cell] > 0 && !barriers.blocked().get(cell))) {
                    throw new BadSetting(key + ".where", "holds in no open cell of the domain. Check its coordinates.");
                }
            }
            if (quantity.space() == Quantity.Space.POINT && problem.site().hasWalls()) {
                requirePoints(problem, slot, surveyor);
            }
        }
    }

    /** Water has a value in a wall, where it is dry. */
    private static void requirePoints(Problem problem, Quantities.Slot slot, Surveyor surveyor) {
        Probe outside = new Probe(problem, List.of(problem.site().outside()))
                .at(problem.inputs().median(), 0);
        for (int index = 0; index < slot.width(); index++) {
            double[] place = slot.quantity().place().points().get(index);
            boolean beyond = outside.values(place)[0] != 0;
            if (beyond || (!(problem.equation() instanceof Water) && surveyor.home(place) < 0)) {
                throw new BadSetting(
                        "quantities." + slot.quantity().name() + ".at",
                        "has the point " + slot.label(index) + " at x = " + Numbers.brief(place[0], 10) + ", y = "
                                + Numbers.brief(place[1], 10)
                                + (beyond ? ", outside the survey" : ", inside domain.solid")
                                + ". Move it, or leave it out.");
            }
        }
    }
}
