package org.shockuq.preflight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Side;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Finds a front that a source drives, and that is far thinner than a cell. Not thread-safe. */
final class ReactionFronts {
    /** A front is looked at if a variable changes by this share of its range within two cells. */
    private static final double SHARP = 0.25;

    /** The states between a front's sides at which the source is tried. */
    private static final int TRIALS = 16;

    /** At this Damköhler number of a cell, LeVeque and Yee's (1990) front is up to a tenth too slow, and at twice that a third. */
    private static final double MOST_DAMKOEHLER = 0.4;

    private final Problem problem;
    private final Domain domain;
    private final LocalLaw law;
    private final List<Inlet> inlets = new ArrayList<>();

    ReactionFronts(Problem problem, LocalLaw law) {
        this.problem = problem;
        this.domain = problem.domain();
        this.law = law;
        for (int side = 0; side < domain.sides(); side++) {
            Side boundary = problem.side(side);
            for (int index = 0; index < boundary.parts().size(); index++) {
                Side.Stretch part = boundary.parts().get(index);
                if (part.held().isPresent() && part.opening().isEmpty()) {
                    Probe state = new Probe(problem, part.held().get());
                    inlets.add(new Inlet(side, state, new Probe(problem, List.of(boundary.indicator(index)))));
                }
            }
        }
    }

    /** The first in the state that the law has seen last. */
    Optional<String> find() {
        double[] ranges = Doubles.of(problem.variables(), k -> {
            DoubleSummaryStatistics statistics = IntStream.range(0, domain.cells())
                    .mapToDouble(cell -> law.value(k, cell))
                    .summaryStatistics();
            return statistics.getMax() - statistics.getMin();
        });
        for (int axis = 0; axis < domain.dimensions(); axis++) {
            for (int cell = 0; cell < domain.cells(); cell++) {
                int before = domain.neighbour(cell, axis, -1);
                int after = domain.neighbour(cell, axis, 1);
                Optional<String> fault = before >= 0 && after >= 0 && isSharp(before, after, ranges)
                        ? reactionFront(axis, cell, law.state(before), law.state(after), 0)
                        : Optional.empty();
                if (fault.isPresent()) {
                    return fault;
                }
            }
        }
        return inlets.stream().flatMap(inlet -> frontAt(inlet).stream()).findFirst();
    }

    private boolean isSharp(int before, int after, double[] ranges) {
        for (int k = 0; k < ranges.length; k++) {
            if (Math.abs(law.value(k, after) - law.value(k, before)) > SHARP * ranges[k]) {
                return true;
            }
        }
        return false;
    }

    /** A part of a side that holds a whole state, and whether a place belongs to it. */
    private record Inlet(int side, Probe state, Probe share) {}

    /** A front that is pinned before it enters shows in no cell. */
    private Optional<String> frontAt(Inlet inlet) {
        int axis = inlet.side / 2;
        int end = inlet.side % 2;
        Grid grid = domain.axis(axis);
        inlet.state.at(law.point(), law.time());
        inlet.share.at(law.point(), law.time());
        for (int line = 0; line < domain.lines(axis); line++) {
            int cell = domain.cellOn(axis, line, end * (grid.cells() - 1));
            double[] place = Doubles.of(domain.dimensions(), k -> domain.axis(k).centre(domain.indexOf(cell, k)));
            place[axis] = grid.face(end * grid.cells());
            Optional<String> fault = inlet.share.values(place)[0] == 0
                    ? Optional.empty()
                    : reactionFront(axis, cell, inlet.state.values(place), law.state(cell), 1 - 2 * end);
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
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
        double leaving = Double.POSITIVE_INFINITY;
        double runaway = 0;
        for (int k = 0; k < size; k++) {
            int variable = k;
            double jump = right[k] - left[k];
            if (Math.abs(jump) > 1e-6 * (Math.abs(left[k]) + Math.abs(right[k]))) {
                double peak = Arrays.stream(mixed)
                        .mapToDouble(source -> Math.abs(source[variable]))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
                leaving = Math.min(leaving, leaving(mixed, k, jump));
                double atSides = Math.max(Math.abs(mixed[0][k]), Math.abs(mixed[TRIALS][k]));
                reaction = Math.max(reaction, (peak - atSides) / Math.abs(jump));
                IntPredicate alone = other -> other == variable;
                runaway = Math.max(runaway, rise(path(left, right, cell, alone), k, jump));
                runaway = Math.max(runaway, rise(path(right, left, cell, alone), k, -jump));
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
                        .map(wave -> Math.min(speed, way == 0 ? Math.abs(wave) : Math.max(0, way * wave)))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        boolean relaxes = damkoehler * leaving / rate > MOST_DAMKOEHLER;
        if (relaxes
                || !(damkoehler > MOST_DAMKOEHLER && pace * problem.quantities().horizon() > width)) {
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

    /** The rate at which one side goes over to the other of itself, so that no front is left; 0 if the source turns between them. */
    private static double leaving(double[][] path, int variable, double jump) {
        // The side that is reached may be at rest.
        double forwards = Arrays.stream(path, 0, TRIALS).allMatch(source -> source[variable] / jump > 0)
                ? path[0][variable] / jump
                : 0;
        double backwards = Arrays.stream(path, 1, TRIALS + 1).allMatch(source -> source[variable] / jump < 0)
                ? -path[TRIALS][variable] / jump
                : 0;
        return Math.max(forwards, backwards);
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
}
