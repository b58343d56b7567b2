package org.shockuq.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where to cut an interval so that formulas are smooth and resolved on every piece: at their jumps and kinks, and
 * through their pulses. Sampling would miss a feature that lies between its points; this bisects wherever
 * {@link Intervals} cannot rule one out, down to round-off. Not thread-safe.
 */
public final class Breaks {
    /** The fineness at which three Gauss points integrate a piece to about five digits. */
    public static final double FOR_GAUSS = 0.5;

    /** The fineness at which one midpoint, or a second-order step, integrates a pulse to a part in several hundred. */
    public static final double FOR_STEPS = 0.05;

    /** A search ends after this many intervals, as it must where a comparison's two sides are always equal. */
    private static final int MOST_TRIALS = 200_000;

    /** The steps, and the Gauss rules, that a short stretch between two jumps or kinks gets: it may be a pulse of any shape. */
    private static final int STEPS_PER_STRETCH = 16;

    private static final int RULES_PER_STRETCH = 4;

    /** Jumps are found to this share of the coordinate's size. */
    private static final double PRECISION = 1e-14;

    private final Program program;
    private final Intervals intervals;
    private final List<Program.Operands> wild;
    private final boolean switchesAndSlopes;

    // The present search.
    private double shortest;
    private double longest;
    private int sought;
    private int trials;

    /** For formulas in the {@code variables}, of which the first is the coordinate; the others are unknown until set. */
    public Breaks(List<Formula> formulas, List<String> variables, double fineness) {
        this(formulas, variables, fineness, false);
    }

    /** With {@code sloped}, what is integrated may change between two jumps even where the formulas do not. */
    public Breaks(List<Formula> formulas, List<String> variables, double fineness, boolean sloped) {
        this.program = new Program(formulas, variables);
        this.intervals = new Intervals(program, fineness, false);
        boolean[] varies = program.dependence(0);
        this.wild = program.instructions.stream()
                .filter(step -> Intervals.canBeWild(step.operation())
                        && varies[step.operation() == Operation.DIVIDE ? step.b() : step.target()])
                .toList();
        Set<String> coordinate = Set.of(variables.get(0));
        this.switchesAndSlopes = formulas.stream()
                .anyMatch(formula -> !formula.switches(coordinate).isEmpty()
                        && (sloped || !formula.derivative(variables.get(0)).isZero()));
    }

    /** Whether the formulas' form allows any break. */
    public boolean arePossible() {
        return !wild.isEmpty();
    }

    /** Whether a variable's value can move the breaks, or switch them on and off. */
    public boolean dependOn(int variable) {
        boolean[] depends = program.dependence(variable);
        return wild.stream().anyMatch(step -> depends[step.target()]);
    }

    public void set(int variable, double value) {
        intervals.set(variable, value);
    }

    /** The end of the first piece of the step [from, to], on a coordinate that begins at 0. */
    public double first(double from, double to) {
        double[] end = {switchesAndSlopes ? withinStretch(from, to) : to};
        search(from, end[0], Intervals.SWITCHES | Intervals.CURVES, Double.POSITIVE_INFINITY, place -> {
            end[0] = place;
            return true;
        });
        return end[0];
    }

    /** Shortens a step that lies in a short stretch between two switches, or between 0 and the first. */
    private double withinStretch(double from, double to) {
        double window = STEPS_PER_STRETCH * (to - from);
        double[] stretch = {from < window ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        search(Math.max(0, from - window), from + window, Intervals.SWITCHES, 0, place -> {
            stretch[place <= from ? 0 : 1] = place;
            return place > from;
        });
        return trials > MOST_TRIALS ? to : Math.min(to, from + (stretch[1] - stretch[0]) / STEPS_PER_STRETCH);
    }

    /** The breaks in [from, to], rising, apart from those between smooth pieces that are longer than {@code spacing}. */
    public double[] all(double from, double to, double spacing) {
        double[] places = found(from, to, Intervals.SWITCHES | Intervals.CURVES, 2 * spacing);
        if (!switchesAndSlopes
                || IntStream.range(1, places.length).noneMatch(k -> places[k] - places[k - 1] < 2 * spacing)) {
            return places;
        }
        double[] switches = found(from, to, Intervals.SWITCHES, 0);
        DoubleStream inner = IntStream.range(1, switches.length)
                .boxed()
                .filter(k -> switches[k] - switches[k - 1] < 2 * spacing)
                .flatMapToDouble(k -> IntStream.range(1, RULES_PER_STRETCH)
                        .mapToDouble(
                                part -> switches[k - 1] + (switches[k] - switches[k - 1]) * part / RULES_PER_STRETCH));
        return DoubleStream.concat(Arrays.stream(places), inner).sorted().toArray();
    }

    private double[] found(double from, double to, int flags, double longestCut) {
        DoubleStream.Builder places = DoubleStream.builder();
        search(from, to, flags, longestCut, place -> {
            places.add(place);
            return false;
        });
        return trials > MOST_TRIALS ? new double[0] : places.build().toArray();
    }

    private void search(double from, double to, int flags, double longestCut, DoublePredicate enough) {
        shortest = PRECISION * Math.max(Math.abs(from), Math.abs(to));
        longest = longestCut;
        sought = flags;
        trials = 0;
        if (arePossible()) {
            bisect(from, to, enough);
        }
    }

    /** Offers the breaks in order, and returns true once one is enough. */
    private boolean bisect(double from, double to, DoublePredicate enough) {
        int flags = ++trials > MOST_TRIALS ? 0 : intervals.flagsOn(from, to) & sought;
        if (flags == 0) {
            return false;
        }
        boolean switched = (flags == Intervals.SWITCHES || to - from <= shortest)
                && intervals.branchesAt(from) != intervals.branchesAt(to);
        if (to - from <= shortest) {
            return switched && enough.test(to);
        }
        if (switched) {
            return aroundSwitch(from, to, enough);
        }
        double middle = from + (to - from) / 2;
        boolean cut = (flags & Intervals.CURVES) != 0 && to - from < longest;
        return bisect(from, middle, enough) || (cut && enough.test(middle)) || bisect(middle, to, enough);
    }

    /** Closes in on one switch by points, which are far cheaper than intervals, and then searches both its sides. */
    private boolean aroundSwitch(double from, double to, DoublePredicate enough) {
        long first = intervals.branchesAt(from);
        double before = from;
        double after = to;
        while (after - before > shortest) {
            double middle = before + (after - before) / 2;
            if (intervals.branchesAt(middle) == first) {
                before = middle;
            } else {
                after = middle;
            }
        }
        // Halving the rest keeps the recursion shallow, however many switches follow.
        double half = after + (to - after) / 2;
        return bisect(from, before, enough)
                || bisect(before, after, enough)
                || bisect(after, half, enough)
                || bisect(half, to, enough);
    }
}
