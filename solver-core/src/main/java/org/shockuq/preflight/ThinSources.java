package org.shockuq.preflight;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.formula.Split;
import org.shockuq.math.Doubles;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Finds a source that acts on the state within less than a cell. Not thread-safe. */
record ThinSources(Problem problem, Domain domain, LocalLaw law) {
    /**
     * A wave that crosses a thin source of strength I changes by the factor exp(−I), and in one cell by 1/(1 + I). Between
     * these strengths the two differ by more than 1% of the wave.
     */
    private static final double WEAKEST = 0.15;

    private static final double STRONGEST = 100;

    /** A coefficient is thinner than a cell if its peak grows by half on cells that are this much finer. */
    private static final int FINER = 4;

    /** The first in the state that the law has seen last. */
    Optional<String> find() {
        return IntStream.range(0, law.coefficients.coefficients().isEmpty() ? 0 : domain.dimensions() * domain.cells())
                .mapToObj(at -> thinSource(at / domain.cells(), at % domain.cells()))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** A coefficient that lies within less than a cell, and through which the source changes the state that it depends on. */
    private Optional<String> thinSource(int axis, int cell) {
        for (int k = 0; k < law.coefficients.coefficients().size(); k++) {
            double[] means = law.coefficients.cells(k);
            int behind = domain.neighbour(cell, axis, -2);
            int ahead = domain.neighbour(cell, axis, 2);
            if (behind < 0 || ahead < 0 || (means[cell] - means[behind]) * (means[cell] - means[ahead]) <= 0) {
                continue;
            }
            int beside = Math.abs(means[cell] - means[behind]) < Math.abs(means[cell] - means[ahead]) ? behind : ahead;
            double strength = strength(axis, cell, beside);
            Split.Coefficient part = law.coefficients.coefficients().get(k);
            if (strength > WEAKEST
                    && (strength < STRONGEST || part.slopeAxis() >= 0)
                    && isThin(part, axis, cell, means, means[beside])) {
                return Optional.of(
                        part.slopeAxis() >= 0
                                ? "takes the derivative of a function that jumps within a cell near "
                                        + domain.place(cell)
                                        + ", where its product with the state has no single value. Spread the jump over several cells, or state the law as your own system in the variables that it conserves."
                                : "acts on the state within less than a cell near " + domain.place(cell)
                                        + ", and too strongly for the cell's mean to stand for the state there. Spread it over several cells, or raise domain.cells.");
            }
        }
        return Optional.empty();
    }

    /** ∫ |∂s/∂q| dx / speed over three cells, beyond what it is {@code beside} them. The norm is that of the eigenvalues. */
    private double strength(int axis, int cell, int beside) {
        int size = problem.variables();
        double sum = Doubles.sum(3, k -> {
            int neighbour = domain.neighbour(cell, axis, k - 1);
            double[] here = law.slopes(law.state(neighbour), neighbour);
            double[] there = law.slopes(law.state(neighbour), beside);
            IntToDoubleFunction extra = at -> here[at] - there[at];
            return Math.sqrt(Doubles.sum(
                    size * size,
                    at -> Math.abs(extra.applyAsDouble(at) * extra.applyAsDouble(at % size * size + at / size))));
        });
        double integral = sum * domain.axis(axis).width();
        // The cell's own speed settles most cases, and spares a pass over all the others.
        return integral > WEAKEST * law.fluxAndSpeed(law.state(cell), cell, axis)[size]
                ? integral / law.fastest(axis)
                : 0;
    }

    private boolean isThin(Split.Coefficient part, int axis, int cell, double[] means, double around) {
        Domain near = new Domain(IntStream.range(0, domain.dimensions())
                .mapToObj(direction -> {
                    Grid grid = domain.axis(direction);
                    int index = domain.indexOf(cell, direction);
                    return direction == axis
                            ? new Grid(grid.face(index - 2), grid.face(index + 3), 5 * FINER)
                            : new Grid(grid.face(index), grid.face(index + 1), Grid.MIN_CELLS);
                })
                .toList());
        CoefficientValues finer = new CoefficientValues(problem, List.of(part), near).at(law.point());
        finer.travelTo(law.point(), law.time());
        double sign = Math.signum(means[cell] - around);
        int across = near.cells() / (5 * FINER);
        double sharper = IntStream.range(FINER, 4 * FINER)
                .mapToDouble(index ->
                        sign * (Doubles.mean(across, line -> finer.cells(0)[near.cellOn(axis, line, index)]) - around))
                .max()
                .orElseThrow();
        return IntStream.rangeClosed(-1, 1)
                .allMatch(k -> sharper > 1.5 * sign * (means[domain.neighbour(cell, axis, k)] - around));
    }
}
