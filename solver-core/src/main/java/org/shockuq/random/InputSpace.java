package org.shockuq.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/**
 * The named random inputs of a problem, flattened to coordinates in the order of their names. A point
 * holds each scalar's own value and each field's standard normal coordinates.
 */
public final class InputSpace {
    /** The most coordinates in a problem. */
    public static final int MAX_DIMENSION = 500;

    /**
     * One entry of a point.
     *
     * @param term its place in its field, from 0; 0 for a scalar
     * @param varies false if its value cannot change a result
     */
    public record Coordinate(String column, Distribution law, int term, boolean varies) {}

    private final SortedMap<String, RandomInput> inputs;
    private final Map<String, Integer> offsets = new HashMap<>();
    private final List<Coordinate> coordinates;

    private final List<Copula> copulas;

    /** For independent inputs. */
    public InputSpace(Map<String, ? extends RandomInput> inputs) {
        this(inputs, List.of());
    }

    public InputSpace(Map<String, ? extends RandomInput> inputs, List<Correlation> correlations) {
        this.inputs = new TreeMap<>(inputs);
        List<Coordinate> all = new ArrayList<>();
        this.inputs.forEach((name, input) -> {
            offsets.put(name, all.size());
            if (input instanceof Distribution law) {
                all.add(new Coordinate(name, law, 0, !law.isCertain()));
            } else {
                double[] eigenvalues = ((SpatialField) input).eigenvalues();
                for (int k = 0; k < eigenvalues.length; k++) {
                    all.add(new Coordinate(name + "." + (k + 1), new Distribution.Normal(0, 1), k, eigenvalues[k] > 0));
                }
            }
        });
        if (all.size() > MAX_DIMENSION) {
            throw new BadSetting(
                    "random",
                    "has " + all.size() + " scalars and field terms; the limit is " + MAX_DIMENSION
                            + ". Keep fewer terms.");
        }
        this.coordinates = List.copyOf(all);
        correlations.stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .forEach(this::requireScalar);
        this.copulas = Copula.of(correlations);
    }

    private void requireScalar(String name) {
        if (!(inputs.get(name) instanceof Distribution)) {
            throw new BadSetting(
                    "correlation",
                    inputs.containsKey(name)
                            ? "names the field " + name
                                    + ", but only scalar inputs can be correlated. Add a multiple of a scalar to the field in its formula."
                            : "names '" + name + "', which is not under 'random'. "
                                    + Spelling.advice(name, scalarNames()));
        }
    }

    /** The names of each set of inputs that depend on one another. */
    public List<List<String>> correlated() {
        return copulas.stream().map(Copula::names).toList();
    }

    public int dimension() {
        return coordinates.size();
    }

    public List<Coordinate> coordinates() {
        return coordinates;
    }

    public List<String> columns() {
        return coordinates.stream().map(Coordinate::column).toList();
    }

    /** The indices of the coordinates that can change a result. */
    public int[] varying() {
        return Doubles.where(dimension(), i -> coordinates.get(i).varies());
    }

    /** Whether every input that varies has a finite range. */
    public boolean isBounded() {
        return coordinates.stream()
                .allMatch(axis -> !axis.varies() || axis.law().isBounded());
    }

    /** Whether an input has a tail other than the normal one. The nodes see little of it, and fading does not tame a fit there. */
    public boolean hasLongTail() {
        return coordinates.stream()
                .anyMatch(axis ->
                        axis.varies() && !axis.law().isBounded() && !(axis.law() instanceof Distribution.Hermite));
    }

    public List<String> names() {
        return List.copyOf(inputs.keySet());
    }

    public List<String> scalarNames() {
        return names().stream()
                .filter(name -> input(name) instanceof Distribution)
                .toList();
    }

    public RandomInput input(String name) {
        return Objects.requireNonNull(inputs.get(name), name);
    }

    /** Where an input's coordinates begin in a point. */
    public int offset(String name) {
        return Objects.requireNonNull(offsets.get(name), name);
    }

    /** The point for independent cumulative probabilities. They are its coordinates' own, unless those are correlated. */
    public double[] quantiles(double[] independent) {
        double[] probabilities = copulas.isEmpty() ? independent : independent.clone();
        copulas.forEach(copula -> copula.couple(probabilities, this::offset));
        double[] point = new double[dimension()];
        for (int i = 0; i < point.length; i++) {
            point[i] = coordinates.get(i).law().quantile(probabilities[i]);
        }
        return point;
    }

    public double[] median() {
        return quantiles(Doubles.of(dimension(), i -> 0.5));
    }

    /** A point as "a = 1, b = 2", for messages. */
    public String describe(double[] point) {
        int shown = Math.min(dimension(), 8);
        String text = IntStream.range(0, shown)
                .mapToObj(i -> coordinates.get(i).column() + " = " + Numbers.brief(point[i]))
                .collect(Collectors.joining(", "));
        return dimension() == 0 ? "no random input" : shown < dimension() ? text + ", ..." : text;
    }

    /** Whether none of these names is an input that can change a result. */
    public boolean isCertain(Set<String> names) {
        return coordinates.stream()
                .noneMatch(axis -> axis.varies() && names.contains(axis.column().replaceFirst("\\.\\d+$", "")));
    }

    public Set<String> fieldNames() {
        return names().stream()
                .filter(name -> input(name) instanceof SpatialField)
                .collect(Collectors.toSet());
    }
}
