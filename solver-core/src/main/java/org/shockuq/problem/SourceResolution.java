package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Split;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/**
 * Finds a source that acts within less than a cell, in a way that the cell's mean state cannot show. Every scheme then gives a
 * wrong answer, and the same one on somewhat finer grids, so no error bar would tell. Not thread-safe.
 */
public final class SourceResolution {
    /** A front is looked at if a variable changes by this share of its range within two cells. */
    private static final double SHARP = 0.25;

    /** The states between a front's sides at which the source is tried. */
    private static final int TRIALS = 16;

    /** At this Damköhler number of a cell, LeVeque and Yee's (1990) front is up to a tenth too slow, and at twice that a third. */
    private static final double MOST_DAMKOEHLER = 0.4;

    /**
     * A wave that crosses a thin source of strength I changes by the factor exp(−I), and in one cell by 1/(1 + I). Between
     * these strengths the two differ by more than 1% of the wave.
     */
    private static final double[] STRENGTHS = {0.15, 100};

    /** A coefficient is thinner than a cell if its peak grows by half on cells that are this much finer. */
    private static final int FINER = 4;

    private final Problem problem;
    private final Domain domain;
    private final LocalLaw law;
    private final List<Inlet> inlets = new ArrayList<>();
    private double[] point = {Double.NaN};
    private double[] values = new double[0];

    /** The greatest wave speed along each axis; NaN until it is needed. */
    private final double[] fastest = new double[2];

    private SourceResolution(Problem problem) {
        this.problem = problem;
        this.domain = problem.domain();
        this.law = new LocalLaw(problem);
        for (int side = 0; side < domain.sides(); side++) {
            Side own = problem.side(side);
            for (int index = 0; index < own.parts().size(); index++) {
                Side.Part part = own.parts().get(index);
                if (part.held().isPresent() && part.opening().isEmpty()) {
                    inlets.add(new Inlet(
                            side,
                            new Probe(problem, part.held().get()),
                            new Probe(problem, List.of(own.indicator(index)))));
                }
            }
        }
    }

    /** Empty if no source depends on the state. */
    public static Optional<SourceResolution> of(Problem problem) {
        return Optional.of(problem)
                .filter(own -> own.balance().sources().values().stream()
                        .anyMatch(source -> !Collections.disjoint(
                                source.names(), own.equation().variables())))
                .map(SourceResolution::new);
    }

    /** What the cells fail to resolve in a state, and the mend. It follows the words "equation.source". */
    public Optional<String> fault(double[] inputs, double[] state, double time) {
        law.at(inputs, !Arrays.equals(point, inputs), time);
        point = inputs.clone();
        values = state;
        Arrays.fill(fastest, Double.NaN);
        int cells = domain.cells();
        double[] ranges = Doubles.of(problem.variables(), k -> {
            DoubleSummaryStatistics own =
                    Arrays.stream(state, k * cells, (k + 1) * cells).summaryStatistics();
            return own.getMax() - own.getMin();
        });
        for (int axis = 0; axis < domain.dimensions(); axis++) {
            for (int cell = 0; cell < cells; cell++) {
                int before = domain.neighbour(cell, axis, -1);
                int after = domain.neighbour(cell, axis, 1);
                Optional<String> fault = before >= 0 && after >= 0 && isSharp(before, after, ranges)
                        ? reactionFront(axis, cell, state(before), state(after), 0)
                        : Optional.empty();
                fault = fault.isPresent() ? fault : thinSource(axis, cell);
                if (fault.isPresent()) {
                    return fault;
                }
            }
        }
        return inlets.stream().flatMap(inlet -> frontAt(inlet, time).stream()).findFirst();
    }

    /** A part of a side that holds a whole state, and whether a place belongs to it. */
    private record Inlet(int side, Probe state, Probe share) {}

    /** A front that is pinned before it enters shows in no cell. */
    private Optional<String> frontAt(Inlet inlet, double time) {
        int axis = inlet.side / 2;
        int end = inlet.side % 2;
        Grid grid = domain.axis(axis);
        inlet.state.at(point, time);
        inlet.share.at(point, time);
        return IntStream.range(0, domain.cells() / grid.cells())
                .mapToObj(line -> domain.cellOn(axis, line, end * (grid.cells() - 1)))
                .flatMap(cell -> {
                    double[] place = Doubles.of(
                            domain.dimensions(),
                            own -> own == axis
                                    ? grid.face(end * grid.cells())
                                    : domain.axis(own).centre(domain.indexOf(cell, own)));
                    return inlet.share.values(place)[0] == 0
                            ? Stream.empty()
                            : reactionFront(axis, cell, inlet.state.values(place), state(cell), 1 - 2 * end).stream();
                })
                .findFirst();
    }

    private boolean isSharp(int before, int after, double[] ranges) {
        for (int k = 0, start = 0; k < ranges.length; k++, start += domain.cells()) {
            if (Math.abs(values[start + after] - values[start + before]) > SHARP * ranges[k]) {
                return true;
            }
        }
        return false;
    }

    private double[] state(int cell) {
        return Doubles.of(problem.variables(), k -> values[k * domain.cells() + cell]);
    }

    private double fastest(int axis) {
        if (Double.isNaN(fastest[axis])) {
            fastest[axis] = IntStream.range(0, domain.cells())
                    .mapToDouble(cell -> law.fluxAndSpeed(state(cell), cell, axis)[problem.variables()])
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
        }
        return fastest[axis];
    }

    /**
     * A front whose smeared states react far faster than either side, and run away from each other. A relaxation does the first
     * but not the second, and is right however stiff it is.
     *
     * @param way the one direction in which its motion counts, or 0 for both
     */
    private Optional<String> reactionFront(int axis, int cell, double[] left, double[] right, int way) {
        int size = left.length;
        double[][] mixed = path(left, right, cell, k -> true);
        double reaction = 0;
        double runaway = 0;
        for (int k = 0; k < size; k++) {
            int own = k;
            double jump = right[k] - left[k];
            if (Math.abs(jump) > 1e-6 * (Math.abs(left[k]) + Math.abs(right[k]))) {
                double peak = Arrays.stream(mixed)
                        .mapToDouble(source -> Math.abs(source[own]))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
                reaction = Math.max(
                        reaction,
                        (peak - Math.max(Math.abs(mixed[0][k]), Math.abs(mixed[TRIALS][k]))) / Math.abs(jump));
                runaway = Math.max(
                        runaway,
                        Math.max(
                                rise(path(left, right, cell, other -> other == own), k, jump),
                                rise(path(right, left, cell, other -> other == own), k, -jump)));
            }
        }
        double rate = Math.min(reaction, runaway);
        if (!(rate > 0)) {
            return Optional.empty();
        }
        double[] leftFlux = law.fluxAndSpeed(left, cell, axis);
        double[] rightFlux = law.fluxAndSpeed(right, cell, axis);
        double speed = Math.max(leftFlux[size], rightFlux[size]);
        double width = domain.axis(axis).width();
        double damkoehler = rate * width / (speed + law.viscosity() / width);
        // By Rankine and Hugoniot, and by Fisher. A front that should not move a cell may well be pinned.
        double pace = Math.sqrt(law.viscosity() * rate)
                + IntStream.range(0, size)
                        .mapToDouble(k -> (rightFlux[k] - leftFlux[k]) / (right[k] - left[k]))
                        .map(own -> Math.min(speed, way == 0 ? Math.abs(own) : Math.max(0, way * own)))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        if (!(damkoehler > MOST_DAMKOEHLER && pace * problem.quantities().horizon() > width)) {
            return Optional.empty();
        }
        double needed = (speed + Math.sqrt(speed * speed + 8 * rate * law.viscosity() / MOST_DAMKOEHLER))
                * MOST_DAMKOEHLER
                / (4 * rate);
        return Optional.of("is too stiff for the cells: it drives a front near " + domain.place(cell)
                + " that is far thinner than one, so the front would move at a wrong speed. Use at least "
                + Numbers.brief(domain.axis(axis).length() / needed, 2) + " cells along "
                + domain.coordinates().get(axis) + ", or slow the reaction.");
    }

    /** The sources as the variables that {@code move} go from one state to another. */
    private double[][] path(double[] from, double[] to, int cell, IntPredicate move) {
        return IntStream.rangeClosed(0, TRIALS)
                .mapToObj(trial -> law.source(
                        Doubles.of(from.length, k -> from[k] + (move.test(k) ? (to[k] - from[k]) * trial / TRIALS : 0)),
                        cell))
                .toArray(double[][]::new);
    }

    /** The most by which a variable's source grows with it along a path, as a rate. */
    private static double rise(double[][] path, int variable, double jump) {
        double lowest = Double.POSITIVE_INFINITY;
        double rise = 0;
        for (double[] source : path) {
            double rate = source[variable] / jump;
            if (Double.isFinite(rate)) {
                lowest = Math.min(lowest, rate);
                rise = Math.max(rise, rate - lowest);
            }
        }
        return rise;
    }

    /** A coefficient that lies within less than a cell, and through which the source changes the state that it depends on. */
    private Optional<String> thinSource(int axis, int cell) {
        for (int k = 0; k < law.coefficients.coefficients().size(); k++) {
            double[] own = law.coefficients.cells(k);
            int behind = domain.neighbour(cell, axis, -2);
            int ahead = domain.neighbour(cell, axis, 2);
            if (behind < 0 || ahead < 0 || (own[cell] - own[behind]) * (own[cell] - own[ahead]) <= 0) {
                continue;
            }
            int beside = Math.abs(own[cell] - own[behind]) < Math.abs(own[cell] - own[ahead]) ? behind : ahead;
            double strength = strength(axis, cell, beside);
            Split.Coefficient part = law.coefficients.coefficients().get(k);
            if (strength > STRENGTHS[0]
                    && (strength < STRENGTHS[1] || part.slopeAxis() >= 0)
                    && isThin(part, axis, cell, own, own[beside])) {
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
            int own = domain.neighbour(cell, axis, k - 1);
            double[] here = law.slopes(state(own), own);
            double[] there = law.slopes(state(own), beside);
            IntToDoubleFunction extra = at -> here[at] - there[at];
            return Math.sqrt(Doubles.sum(
                    size * size,
                    at -> Math.abs(extra.applyAsDouble(at) * extra.applyAsDouble(at % size * size + at / size))));
        });
        return sum > 0 ? sum * domain.axis(axis).width() / fastest(axis) : 0;
    }

    private boolean isThin(Split.Coefficient part, int axis, int cell, double[] means, double around) {
        Domain near = new Domain(IntStream.range(0, domain.dimensions())
                .mapToObj(own -> {
                    Grid grid = domain.axis(own);
                    int index = domain.indexOf(cell, own);
                    return own == axis
                            ? new Grid(grid.face(index - 2), grid.face(index + 3), 5 * FINER)
                            : new Grid(grid.face(index), grid.face(index + 1), Grid.MIN_CELLS);
                })
                .toList());
        CoefficientValues finer = new CoefficientValues(problem, List.of(part), near).at(point);
        finer.travelTo(point, law.time());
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
