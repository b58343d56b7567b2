package org.shockuq.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        Set<String> names = new LinkedHashSet<>(List.of(coordinate));
        names.addAll(scalars);
        formulas.forEach(formula -> names.addAll(formula.names()));
        this.breaks = new Breaks(formulas, List.copyOf(names), fineness, sloped);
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
        List<Formula> formulas = new ArrayList<>();
        problem.sides().forEach(side -> side.formulas().forEach(formulas::add));
        formulas.addAll(problem.balance().sources().values());
        problem.site().inflows().forEach(inflow -> formulas.add(inflow.discharge()));
        formulas.removeIf(formula -> !formula.names().contains("t"));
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
        List<String> variables = problem.equation().variables();
        List<Formula> travelling = formulas.stream()
                .map(formula -> Split.forMeans(List.of(formula), variables, domain.coordinates()::contains, true, ""))
                .flatMap(split -> split.coefficients().stream())
                .filter(Split.Coefficient::travels)
                // Also one by one, since a factor that is 0 at a place would hide the others there.
                .flatMap(coefficient -> coefficient.value().parts().stream())
                .filter(part -> part.names().contains("t"))
                .toList();
        List<Formula> watched = new ArrayList<>(formulas);
        for (double[] place : places.isEmpty() ? lattice.toList() : places) {
            Map<String, Formula> there = new HashMap<>();
            for (int axis = 0; axis < place.length; axis++) {
                there.put(domain.coordinates().get(axis), Formula.constant(place[axis]));
            }
            travelling.forEach(formula -> watched.add(formula.with(there)));
        }
        return new InputBreaks(problem, watched, "t", Breaks.FOR_STEPS, !travelling.isEmpty());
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
