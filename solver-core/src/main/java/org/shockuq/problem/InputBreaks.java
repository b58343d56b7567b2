package org.shockuq.problem;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Breaks;
import org.shockuq.formula.Formula;

/** The {@link Breaks} of some formulas at one point of the input space. Fields count as smooth. Not thread-safe. */
final class InputBreaks {
    private final Breaks breaks;

    /** Where each scalar input lies in a point; none if no input moves the breaks. */
    private final int[] offsets;

    private InputBreaks(Problem problem, List<Formula> formulas, String coordinate, double fineness) {
        List<String> scalars = problem.inputs().scalarNames();
        Stream<String> others = formulas.stream().flatMap(formula -> formula.names().stream());
        List<String> names = Stream.of(Stream.of(coordinate), scalars.stream(), others)
                .flatMap(some -> some)
                .distinct()
                .toList();
        this.breaks = new Breaks(formulas, names, fineness);
        boolean uncertain = IntStream.rangeClosed(1, scalars.size()).anyMatch(breaks::dependOn);
        this.offsets =
                uncertain ? scalars.stream().mapToInt(problem.inputs()::offset).toArray() : new int[0];
    }

    /** Those of a state, in x. */
    static InputBreaks inSpace(Problem problem, StateFormulas state) {
        return new InputBreaks(problem, state.formulas(), "x", Breaks.FOR_GAUSS);
    }

    /** Those of the boundary values and the sources, in t. */
    static InputBreaks ofForcing(Problem problem) {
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
        return new InputBreaks(problem, formulas, "t", Breaks.FOR_STEPS);
    }

    boolean areUncertain() {
        return offsets.length > 0;
    }

    Breaks at(double[] point) {
        for (int scalar = 0; scalar < offsets.length; scalar++) {
            breaks.set(scalar + 1, point[offsets[scalar]]);
        }
        return breaks;
    }
}
