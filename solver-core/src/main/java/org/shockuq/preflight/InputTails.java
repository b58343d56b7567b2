package org.shockuq.preflight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;
import org.shockuq.random.SpatialField;
import org.shockuq.scheme.Grid;

/**
 * Looks along each input's tails for a start that is impossible, such as a negative depth. A field is pushed up and down at a
 * few places. The scalar inputs are also pushed together, towards the corners of their space.
 */
public final class InputTails {
    /** How far the search goes, in standard deviations of a normal score. */
    private static final double REACH = 6;

    private static final int PLACES = 5;
    private static final int MOST_TOGETHER = 6;
    /** A fault that a run meets with less chance than this is left unmentioned. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final Distribution SCORE = new Distribution.Normal(0, 1);

    private final Problem problem;
    private final InputSpace inputs;
    private final Preflight preflight;

    private InputTails(Problem whole) {
        this.problem = Preflight.likeness(whole);
        this.inputs = problem.inputs();
        this.preflight = new Preflight(problem);
    }

    /** A warning for each tail that a run of so many samples may reach. */
    public static List<String> warnings(Problem problem, long samples) {
        InputTails tails = new InputTails(problem);
        if (tails.preflight.fault(problem.inputs().median()).isPresent()) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>();
        double likeliest = NEGLIGIBLE / samples;
        for (String name : problem.inputs().names()) {
            for (int side : new int[] {-1, 1}) {
                Optional<Failing> found = tails.nearest(
                        tails.directions(name).stream().map(direction -> tails.alone(direction, side)),
                        NEGLIGIBLE / samples);
                found.ifPresent(failing -> warnings.add(tails.words(name, side, failing, samples)));
                likeliest = Math.max(
                        likeliest, found.map(failing -> 2 * failing.chance()).orElse(0.0));
            }
        }
        tails.nearest(tails.corners(), likeliest)
                .ifPresent(found ->
                        warnings.add("random: near " + tails.inputs.describe(found.point) + chance(found, samples)
                                + "Narrow those laws with lower and upper, or bound the formula with max or min."));
        return warnings;
    }

    /** The likeliest fault along some paths, each of which gives the point for a score, if its chance passes {@code least}. */
    private Optional<Failing> nearest(Stream<DoubleFunction<double[]>> paths, double least) {
        return paths.flatMap(path -> search(path).stream())
                .min(Comparator.comparingDouble(Failing::score))
                .filter(found -> found.chance() > least);
    }

    /** Each input goes to its own quantile, whatever its correlations. */
    private DoubleFunction<double[]> alone(double[] direction, int side) {
        List<InputSpace.Coordinate> axes = inputs.coordinates();
        return score -> Doubles.of(
                axes.size(), axis -> axes.get(axis).law().quantile(SCORE.cumulative(side * score * direction[axis])));
    }

    private Stream<DoubleFunction<double[]>> corners() {
        List<Integer> axes = inputs.scalarNames().stream()
                .filter(name -> !inputs.isCertain(Set.of(name)))
                .limit(MOST_TOGETHER)
                .map(inputs::offset)
                .toList();
        return IntStream.range(0, axes.size() > 1 ? 1 << axes.size() : 0)
                .mapToObj(signs -> score -> inputs.quantiles(Doubles.of(
                        inputs.dimension(),
                        axis -> axes.contains(axis)
                                ? SCORE.cumulative(
                                        (2 * (signs >> axes.indexOf(axis) & 1) - 1) * score / Math.sqrt(axes.size()))
                                : 0.5)));
    }

    /** The nearest score that was found to fail, the last point before it, and the fault. */
    private record Failing(double score, double[] point, String fault) {
        double chance() {
            return SCORE.cumulative(-score);
        }
    }

    /** Unit vectors among the normal scores, along which the input rises fastest. */
    private List<double[]> directions(String name) {
        int offset = inputs.offset(name);
        if (inputs.isCertain(Set.of(name))) {
            return List.of();
        }
        if (!(inputs.input(name) instanceof SpatialField field)) {
            return List.of(Doubles.of(inputs.dimension(), axis -> axis == offset ? 1 : 0));
        }
        Grid along = problem.grid();
        SpatialField.Realisation drawn = field.on(new double[] {along.left()});
        double[][] values = new double[field.terms() + 1][];
        Grid across = problem.domain().axis(problem.domain().dimensions() - 1);
        for (int term = 0; term < values.length; term++) {
            int unit = term;
            drawn.set(Doubles.of(field.terms(), k -> k == unit ? 1 : 0), 0);
            values[term] = Doubles.of(
                    (int) Math.pow(PLACES, problem.domain().dimensions()),
                    place -> drawn.at(
                            along.face((place % PLACES + 0.5) / PLACES * along.cells()),
                            across.face((Math.floorDiv(place, PLACES) + 0.5) / PLACES * across.cells())));
        }
        return IntStream.range(0, values[0].length)
                .mapToObj(place -> {
                    double[] loadings = Doubles.of(
                            inputs.dimension(),
                            axis -> axis >= offset && axis < offset + field.terms()
                                    ? values[axis - offset][place] - values[field.terms()][place]
                                    : 0);
                    double size = Math.sqrt(Doubles.sum(loadings.length, axis -> loadings[axis] * loadings[axis]));
                    return Doubles.map(loadings, loading -> size > 0 ? loading / size : 0);
                })
                .toList();
    }

    private Optional<Failing> search(DoubleFunction<double[]> at) {
        return preflight.fault(at.apply(REACH)).map(fault -> {
            double safe = 0;
            double failing = REACH;
            while (failing - safe > 0.002) {
                double middle = (safe + failing) / 2;
                if (preflight.fault(at.apply(middle)).isPresent()) {
                    failing = middle;
                } else {
                    safe = middle;
                }
            }
            double[] beyond = at.apply(Math.min(REACH, failing + 0.1));
            return new Failing(failing, at.apply(safe), preflight.fault(beyond).orElse(fault));
        });
    }

    private static String chance(Failing found, long samples) {
        return ", as in about 1 sample of " + Numbers.brief(1 / found.chance(), 2) + ", " + found.fault
                + ". That would stop a run of " + samples + " samples with a chance of "
                + Numbers.brief(-100 * Math.expm1(samples * Math.log1p(-found.chance())), 2) + "%. ";
    }

    private String words(String name, int side, Failing found, long samples) {
        String chance = chance(found, samples);
        if (!(inputs.input(name) instanceof Distribution)) {
            return "random." + name + ": where this field is " + Numbers.brief(found.score, 2) + " standard deviations "
                    + (side < 0 ? "low" : "high") + chance
                    + "Lower its sigma, or bound it in the formula with max, min or exp.";
        }
        double edge = found.point[inputs.offset(name)];
        double median = inputs.median()[inputs.offset(name)];
        double bound = edge + (median - edge) / 10;
        int digits = (int) Numbers.clamp(2 + Math.ceil(Math.log10(Math.abs(bound) / Math.abs(bound - edge))), 2, 12);
        String near = Math.abs(edge) < 0.01 * Math.abs(median - edge) ? "0" : Numbers.brief(edge, digits + 1);
        return "random." + name + ": " + (side < 0 ? "below " : "above ") + near + chance + "Set random." + name
                + (side < 0 ? ".lower = " : ".upper = ") + Numbers.brief(bound, digits)
                + (side < 0 && "0".equals(near) ? ", or use a lognormal law." : ".");
    }
}
