package org.shockuq.preflight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.problem.PlaneAverages;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Side;
import org.shockuq.problem.StateFormulas;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Domain;

/** Finds settings that can have no effect, most often because their coordinates lie outside the domain. */
public final class IdleSettings {
    /** The inputs at which an uncertain place is tried. */
    private static final int TRIALS = 64;

    /** What stands for the side of a factor of time. */
    private static final int IN_TIME = -2;

    private IdleSettings() {}

    /**
     * A setting that is 0 wherever its factor of position is.
     *
     * @param side the side on which it acts; −1 for the whole domain
     */
    private record Placed(String key, Formula formula, int side) {}

    private static List<Placed> placed(Problem problem) {
        List<Placed> all = new ArrayList<>();
        for (int side = 0; side < problem.domain().sides(); side++) {
            List<Side.Stretch> parts = problem.side(side).parts();
            for (int k = 0; k < parts.size() - 1; k++) {
                String key = "boundary." + Domain.SIDES.get(side) + ".else".repeat(k) + ".where";
                all.add(new Placed(key, parts.get(k).where().orElseThrow(), side));
            }
        }
        problem.balance()
                .sources()
                .forEach((variable, source) -> all.add(
                        new Placed("equation.source" + (problem.variables() > 1 ? "." + variable : ""), source, -1)));
        for (Quantities.Slot slot : problem.quantities().slots()) {
            Quantity quantity = slot.quantity();
            String key = "quantities." + quantity.name();
            if (quantity.place().points().isEmpty()) {
                all.add(new Placed(key + ".of", quantity.formula(), -1));
                quantity.place().region().ifPresent(where -> all.add(new Placed(key + ".where", where, -1)));
            }
        }
        all.add(new Placed("domain.solid", problem.site().solid(), -1));
        return all;
    }

    /** The settings' factors of position or of time that can be 0 in whole regions. */
    private static List<Placed> regions(Problem problem) {
        List<String> variables = problem.equation().variables();
        Set<String> spatial = problem.scope().spatial();
        // With t in the place of x, and position as a part of the state, the factors of time are found in the same way.
        Map<String, Formula> turned = new HashMap<>(Map.of("t", Formula.named("x")));
        spatial.forEach(name -> turned.put(name, Formula.named(variables.get(0))));
        return placed(problem).stream()
                .flatMap(placed -> Stream.of(placed, new Placed(placed.key, placed.formula.with(turned), IN_TIME)))
                .map(placed ->
                        new Placed(placed.key, placed.formula.factorOfPlace(variables, spatial::contains), placed.side))
                .filter(placed -> !placed.formula.switches(spatial).isEmpty()
                        || problem.scope().usesField(placed.formula))
                .toList();
    }

    /** Whether a region is empty at each of some inputs. */
    private static boolean isEmpty(Problem problem, Placed region, double[][] points) {
        Domain domain = problem.domain();
        double[][] faces = {domain.axis(0).faces(), domain.facesAlongY()};
        if (region.side >= 0) {
            double[] across = faces[region.side / 2];
            double end = across[region.side % 2 * (across.length - 1)];
            faces[region.side / 2] = new double[] {end, end};
        }
        if (region.side == IN_TIME) {
            faces[0] = new double[] {0, (1 + 1e-9) * problem.quantities().horizon()};
            faces[1] = Arrays.copyOf(faces[1], 2);
        }
        PlaneAverages averages =
                new PlaneAverages(problem, new StateFormulas(region.formula.indicator()), faces[0], faces[1]);
        double[] shares = new double[(faces[0].length - 1) * (faces[1].length - 1)];
        return Arrays.stream(points).allMatch(point -> {
            averages.average(point, 0, shares);
            return Arrays.stream(shares).allMatch(share -> share == 0);
        });
    }

    private static String words(Problem problem, Placed region) {
        Domain domain = problem.domain();
        if (region.side == IN_TIME) {
            return "has no effect, since it is 0 until the run ends at t = "
                    + Numbers.brief(problem.quantities().horizon(), 10);
        }
        String extent = IntStream.range(0, domain.dimensions())
                .mapToObj(axis -> domain.coordinates().get(axis) + " runs from "
                        + Numbers.brief(domain.axis(axis).left(), 10) + " to "
                        + Numbers.brief(domain.axis(axis).right(), 10))
                .collect(Collectors.joining(" and "));
        return "has no effect, since it is 0 all " + (region.side < 0 ? "over the domain" : "along that side")
                + ", where " + extent;
    }

    private static String advice(Placed region) {
        return region.side == IN_TIME ? ". Check its times" : ". Check its coordinates";
    }

    /** An opening or a quantity that lies nowhere, whatever the inputs, is a mistake. A source, a solid or a class of a map may just have been cropped away, and a run may end early. */
    private static boolean isRefused(Problem problem, Placed region) {
        return (region.side >= 0 || region.key.startsWith("quantities."))
                && (region.side != IN_TIME || region.key.endsWith(".where"))
                && problem.scope().isCertain(region.formula)
                && !problem.scope().usesField(region.formula);
    }

    static void refuse(Problem problem) {
        double[][] median = {problem.inputs().median()};
        for (Placed region : regions(problem)) {
            if (isRefused(problem, region) && isEmpty(problem, region, median)) {
                throw new BadSetting(region.key, words(problem, region) + advice(region) + ", or remove it.");
            }
        }
    }

    /** A warning for each that is not refused. */
    public static List<String> warnings(Problem problem) {
        InputSpace inputs = problem.inputs();
        List<String> warnings = new ArrayList<>();
        for (Placed region : regions(problem)) {
            boolean certain = problem.scope().isCertain(region.formula);
            double[][] points = certain ? new double[][] {inputs.median()} : Sampler.evenCover(inputs, TRIALS, 0);
            if (!isRefused(problem, region) && isEmpty(problem, region, points)) {
                String tried = certain ? "" : ", at each of " + TRIALS + " inputs that were tried";
                warnings.add(region.key + " " + words(problem, region) + tried + advice(region) + ".");
            }
        }
        return warnings;
    }
}
