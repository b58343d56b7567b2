package org.shockuq.realisation;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Side;
import org.shockuq.problem.Site;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Exterior;
import org.shockuq.scheme.line.Ghosts;

/** Finds what lies beyond the open sides of shallow water, from one realisation's start. Not thread-safe. */
final class Exteriors {
    /** Land that falls by less than this is level. The flattest great rivers, such as the lower Amazon, fall about as little. */
    private static final double LEAST_SLOPE = 1e-5;

    /** A reach is a slope if its bed stays within this share of its drop from its chord. A parabola has a quarter. */
    private static final double MOST_BEND = 0.2;

    /** A formula is tried this many lengths of the domain beyond a side, and at an irrational multiple that no period fits. */
    private static final double FAR = 1e3;

    /** A change below this share of a value is round-off, or a tail that has died away. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Problem problem;
    private final Domain domain;
    private final IntToDoubleFunction bed;
    private final Optional<InitialState> initial;
    private final double[] start;
    private final boolean bySurface;

    /** By variable, its initial formula as the case gives it, if that can be taken beyond the domain. */
    private final Map<Integer, Probe> formulas = new HashMap<>();

    Exteriors(Problem problem, IntToDoubleFunction bed) {
        this.problem = problem;
        this.domain = problem.domain();
        this.bed = bed;
        this.initial = areNeeded(problem) ? Optional.of(new InitialState(problem)) : Optional.empty();
        this.start = new double[initial.isPresent() ? problem.stateSize() : 0];
        this.bySurface = problem.given().surface().isPresent();
        List<Formula> given = problem.initial().formulas();
        for (int k = 0; k < given.size() && initial.isPresent(); k++) {
            Formula formula = k == 0 ? problem.given().surface().orElse(given.get(0)) : given.get(k);
            if (!problem.scope().usesField(formula) && !Collections.disjoint(formula.names(), domain.coordinates())) {
                formulas.put(k, new Probe(problem, List.of(formula)));
            }
        }
    }

    private static boolean areNeeded(Problem problem) {
        Site site = problem.site();
        Stream<Side.Stretch> parts = problem.sides().stream().flatMap(side -> side.parts().stream());
        return problem.equation() instanceof Water
                && ((site.beyond() == Boundary.OUTFLOW && !site.outside().isZero())
                        || parts.anyMatch(part -> part.ghosts() == Ghosts.COPIED));
    }

    /** Moves to a point. */
    void at(double[] point) {
        initial.ifPresent(state -> state.average(point, start));
        formulas.values().forEach(probe -> probe.at(point, 0));
    }

    /** That beyond the cell at an index of one of the lines along an axis. */
    Exterior beyond(int axis, int line, int index, int outward, BitSet blocked) {
        return initial.isEmpty() ? Exterior.DRY : new Approach(axis, line, index, outward).exterior(blocked);
    }

    /** The cells of a line, counted back from one that an open side lies beyond. */
    private final class Approach {
        private final int axis;
        private final int line;
        private final int index;
        private final int outward;
        private final Grid grid;

        Approach(int axis, int line, int index, int outward) {
            this.axis = axis;
            this.line = line;
            this.index = index;
            this.outward = outward;
            this.grid = domain.axis(axis);
        }

        private int cell(int back) {
            return domain.cellOn(axis, line, Numbers.clamp(index - back * outward, 0, grid.cells() - 1));
        }

        private double ground(int back) {
            return bed.applyAsDouble(cell(back));
        }

        private double level(int back) {
            return ground(back) + start[cell(back)];
        }

        Exterior exterior(BitSet blocked) {
            int reach = straightestReach(blocked);
            double fall = fall(this::ground, reach);
            double riverFall = fall >= LEAST_SLOPE * (1 - 1e-6) ? fall : 0;
            double last = start[cell(0)];
            if (last <= Water.DRY) {
                return new Exterior(0, 0, 0, riverFall);
            }
            boolean tilted = Math.abs(level(1) - level(0)) > NEGLIGIBLE * last;
            OptionalDouble settled = tilted ? limit(0) : OptionalDouble.empty();
            double depth = settled.isEmpty() ? last : settled.getAsDouble() - (bySurface ? ground(0) : 0);
            boolean slopes = tilted && !(bySurface && settled.isPresent()) && fall(this::level, reach) > fall / 2;
            List<String> names = problem.along(axis).variables();
            IntToDoubleFunction velocity = k -> k >= names.size() || depth <= Water.DRY
                    ? 0
                    : velocity(problem.equation().variables().indexOf(names.get(k)), depth, settled.isPresent());
            return new Exterior(
                    Math.max(0, depth), velocity.applyAsDouble(1), velocity.applyAsDouble(2), slopes ? riverFall : 0);
        }

        private double velocity(int variable, double depth, boolean pastWave) {
            OptionalDouble settled = pastWave ? limit(variable) : OptionalDouble.empty();
            return settled.isEmpty()
                    ? start[variable * domain.cells() + cell(0)] / start[cell(0)]
                    : settled.getAsDouble() / (problem.initial().primitive() ? 1 : depth);
        }

        /** The value at which a formula settles far beyond the side, as it does past the tail of a wave that lies across it. */
        private OptionalDouble limit(int variable) {
            DoubleUnaryOperator at = lengths -> Optional.ofNullable(formulas.get(variable))
                    .map(probe -> probe.values(Doubles.of(
                            domain.dimensions(),
                            direction -> domain.axis(direction).centre(domain.indexOf(cell(0), direction))
                                    + (direction == axis ? outward * lengths * grid.length() : 0)))[0])
                    .orElse(Double.NaN);
            double far = at.applyAsDouble(FAR);
            return Math.abs(at.applyAsDouble(FAR * Math.sqrt(2)) - far) * FAR < Math.abs(at.applyAsDouble(0) - far)
                    ? OptionalDouble.of(far)
                    : OptionalDouble.empty();
        }

        /**
         * In cells: the straightest of the open line's last eighth, quarter, half and whole, so that a rough bed has the slope of
         * its valley. It is 0 if none is a slope.
         */
        private int straightestReach(BitSet blocked) {
            int open = 0;
            while (open < (outward > 0 ? index : grid.cells() - 1 - index) && !blocked.get(cell(open + 1))) {
                open++;
            }
            int best = 0;
            double least = MOST_BEND;
            for (int parts = 8; parts >= 1 && problem.medium().has(Medium.BED); parts /= 2) {
                int reach = open / parts;
                double bend = reach < 2 ? MOST_BEND : bend(reach);
                if (bend < least - NEGLIGIBLE) {
                    best = reach;
                    least = bend;
                }
            }
            return best;
        }

        private double bend(int reach) {
            double drop = ground(reach) - ground(0);
            double off = 0;
            for (int back = 1; back < reach; back++) {
                off = Math.max(off, Math.abs(ground(back) - ground(0) - drop * back / reach));
            }
            return off > 0 ? off / Math.abs(drop) : 0;
        }

        /** A height's slope down to the side: over a reach, or without one over the last cells. */
        private double fall(IntToDoubleFunction height, int reach) {
            IntToDoubleFunction drop = back -> height.applyAsDouble(back) - height.applyAsDouble(0);
            return (reach > 0
                            ? drop.applyAsDouble(reach) / reach
                            : Numbers.minmod(drop.applyAsDouble(1), drop.applyAsDouble(2) - drop.applyAsDouble(1)))
                    / grid.width();
        }
    }
}
