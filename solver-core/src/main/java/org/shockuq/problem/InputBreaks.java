package org.shockuq.problem;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Breaks;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.Domain;

/** The {@link Breaks} of some formulas at one point of the input space. Fields count as smooth. Not thread-safe. */
public final class InputBreaks {
    /** The places along each axis at which a travelling feature is awaited, on a line and in a plane. */
    private static final int[] LOOKOUTS = {9, 3};

    private final Breaks breaks;

    /** Where each scalar input lies in a point; none if no input moves the breaks. */
    private final int[] offsets;

    private InputBreaks(Problem problem, List<Formula> given, String coordinate, double fineness, boolean sloped) {
        List<String> scalars = problem.inputs().scalarNames();
        // A moving feature must not hide a window that multiplies it.
        List<Formula> formulas = given.stream()
                .flatMap(formula -> Stream.of(formula, formula.withoutMixtures(coordinate, scalars::contains)))
                .toList();
        Stream<String> others = formulas.stream().flatMap(formula -> formula.names().stream());
        List<String> names = Stream.of(Stream.of(coordinate), scalars.stream(), others)
                .flatMap(some -> some)
                .distinct()
                .toList();
        this.breaks = new Breaks(formulas, names, fineness, sloped);
        boolean uncertain = IntStream.rangeClosed(1, scalars.size()).anyMatch(breaks::dependOn);
        this.offsets =
                uncertain ? scalars.stream().mapToInt(problem.inputs()::offset).toArray() : new int[0];
    }

    /** Those of a state, in x. */
    static InputBreaks inSpace(Problem problem, StateFormulas state) {
        return new InputBreaks(problem, state.formulas(), "x", Breaks.FOR_GAUSS, false);
    }

    /** Those of the boundary values and the sources, in t. */
    public static InputBreaks ofForcing(Problem problem) {
        Stream<Formula> held = IntStream.range(0, problem.domain().sides())
                .boxed()
                .flatMap(side -> problem.side(side).formulas());
        List<Formula> formulas = Stream.of(
                        held,
                        problem.balance().sources().values().stream(),
                        problem.site().inflows().stream().map(Site.Inflow::discharge))
                .flatMap(some -> some)
                .filter(formula -> formula.names().contains("t"))
                .toList();
        return inTime(problem, formulas, List.of());
    }

    /**
     * Those of any formulas, in t. One whose breaks travel is also watched at some fixed places, the domain's corners among them,
     * or at the given ones if there are any. So it is seen to come, to cross and to go, however fast it is.
     */
    public static InputBreaks inTime(Problem problem, List<Formula> formulas, List<double[]> places) {
        Domain domain = problem.domain();
        int along = LOOKOUTS[domain.dimensions() - 1];
        Stream<double[]> lattice = IntStream.range(0, (int) Math.pow(along, domain.dimensions()))
                .mapToObj(k -> Doubles.of(
                        domain.dimensions(),
                        axis -> domain.axis(axis).left()
                                + domain.axis(axis).length() * (axis == 0 ? k % along : k / along) / (along - 1)));
        List<Formula> travelling = formulas.stream()
                .flatMap(formula -> Split.forMeans(
                        List.of(formula), problem.equation().variables(), domain.coordinates()::contains, true, "")
                        .coefficients()
                        .stream())
                .filter(Split.Coefficient::travels)
                // Also one by one, since a factor that is 0 at a place would hide the others there.
                .flatMap(coefficient -> coefficient.value().parts().stream())
                .filter(part -> part.names().contains("t"))
                .toList();
        Stream<Formula> watched = (places.isEmpty() ? lattice : places.stream())
                .map(place -> IntStream.range(0, place.length)
                        .boxed()
                        .collect(Collectors.toMap(domain.coordinates()::get, axis -> Formula.constant(place[axis]))))
                .flatMap(place -> travelling.stream().map(formula -> formula.with(place)));
        return new InputBreaks(
                problem,
                Stream.concat(formulas.stream(), watched).toList(),
                "t",
                Breaks.FOR_STEPS,
                !travelling.isEmpty());
    }

    public boolean arePossible() {
        return breaks.arePossible();
    }

    public boolean areUncertain() {
        return offsets.length > 0;
    }

    public Breaks at(double[] point) {
        for (int scalar = 0; scalar < offsets.length; scalar++) {
            breaks.set(scalar + 1, point[offsets[scalar]]);
        }
        return breaks;
    }
}
