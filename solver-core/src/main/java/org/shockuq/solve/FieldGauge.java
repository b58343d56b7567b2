package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.math.Doubles;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Surveyor;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.plane.Bundles;
import org.shockuq.scheme.terrain.Barriers;
import org.shockuq.scheme.terrain.Relief;

/** A formula in every cell, or reduced over the open cells of a region. A map is in the layout of the state. Not thread-safe. */
final class FieldGauge implements Gauge {
    /** A share of a cell below this is round-off. */
    private static final double SLIVER = 1e-9;

    private final Quantity quantity;
    private final Domain domain;
    private final int lines;
    private final int end;
    private final boolean marginFirst;

    /** Whether it is the bed's greatest height, which a thin dike's crest may be. */
    private final boolean seeksCrest;

    private final CellFunction function;
    private final Optional<CellFunction> region;
    private final Surveyor surveyor;
    private final double[][] values;
    private final double[] scratch;

    /** By batch, the share of each cell that counts; empty if all count in full. */
    private final double[][] shares;

    private BitSet blocked = new BitSet();

    FieldGauge(Problem problem, Quantity quantity) {
        this.quantity = quantity;
        this.domain = problem.domain();
        this.lines = domain.lanes(0);
        this.end = Line.index(domain.axis(0).cells());
        this.marginFirst = quantity.time() == Quantity.Time.FIRST && !isSum();
        this.seeksCrest = quantity.space() == Quantity.Space.MAX
                && quantity.time() != Quantity.Time.FIRST
                && problem.medium().has(Medium.CREST)
                && quantity.formula().isSameAs(((Water) problem.equation()).bed());
        CellFunction.Reading reading = switch (quantity.space()) {
            case MAX -> CellFunction.Reading.GREATEST;
            case MIN -> CellFunction.Reading.LEAST;
            default -> CellFunction.Reading.MEAN;
        };
        this.function = new CellFunction(problem, quantity.formula(), marginFirst, reading);
        this.region = quantity.place()
                .region()
                .map(where -> new CellFunction(problem, where.indicator(), false, CellFunction.Reading.MEAN));
        this.surveyor = new Surveyor(problem);
        this.scratch = new double[Line.lengthFor(domain.axis(0))];
        this.values = quantity.isMap() ? new double[Bundles.countFor(lines)][scratch.length] : new double[1][LANES];
        boolean confined =
                !quantity.isMap() && (region.isPresent() || problem.site().hasWalls());
        this.shares = new double[confined ? Bundles.countFor(lines) : 0][scratch.length];
    }

    private boolean isSum() {
        return quantity.space() == Quantity.Space.INTEGRAL || quantity.space() == Quantity.Space.MEAN;
    }

    @Override
    public double[][] values() {
        return values;
    }

    @Override
    public void start(IntFunction<double[]> pointOfLane) {
        function.start(pointOfLane, seeksCrest ? this::raiseToCrests : (coefficients, point) -> {});
        // A cell that a barrier runs through lies in the region if its own side does.
        region.ifPresent(cellFunction -> cellFunction.start(
                pointOfLane,
                (coefficients, point) ->
                        coefficients.takeAt(point, surveyor.at(point).divided())));
        blocked = surveyor.at(pointOfLane.apply(0)).blocked();
        Arrays.stream(shares).forEach(batch -> Arrays.fill(batch, 1));
        clearBlocked(shares);
    }

    private void raiseToCrests(CoefficientValues bed, double[] point) {
        Barriers barriers = surveyor.at(point);
        for (int cell : barriers.divided().keySet()) {
            for (int side = 0; side < domain.sides(); side++) {
                double crest = barriers.crest(cell, side / 2, side % 2);
                bed.cells(0)[cell] = crest < Relief.WALL ? Math.max(bed.cells(0)[cell], crest) : bed.cells(0)[cell];
            }
        }
    }

    private void clearBlocked(double[][] batches) {
        for (int cell = blocked.nextSetBit(0); cell >= 0 && batches.length > 0; cell = blocked.nextSetBit(cell + 1)) {
            int line = domain.indexOf(cell, 1);
            batches[line / LANES][Line.index(domain.indexOf(cell, 0)) + line % LANES] = 0;
        }
    }

    @Override
    public void read(double[][][] state, double[] times) {
        function.travelTo(times);
        region.ifPresent(cellFunction -> cellFunction.travelTo(times));
        if (quantity.isMap()) {
            for (int batch = 0; batch < state.length; batch++) {
                function.evaluate(state, batch, times, values[batch]);
            }
            return;
        }
        if (region.isPresent()) {
            for (int batch = 0; batch < state.length; batch++) {
                region.get().evaluate(state, batch, times, shares[batch]);
            }
            clearBlocked(shares);
        }
        reduce(state, times);
    }

    /** An extreme is that of the cells of which the region has half, or if there are none, of those of which it has most. */
    private void reduce(double[][][] state, double[] times) {
        double[] sizes = Doubles.of(LANES, lane -> isSum() ? 0 : SLIVER);
        for (int batch = 0; batch < shares.length; batch++) {
            int used = Math.min(LANES, lines - batch * LANES);
            for (int at = Line.index(0); at < end; at += LANES) {
                for (int lane = 0; lane < used; lane++) {
                    double share = shares[batch][at + lane];
                    sizes[lane] =
                            isSum() ? sizes[lane] + share : Math.max(sizes[lane], Math.min(0.5, share) * (1 - SLIVER));
                }
            }
        }
        joinLanes(sizes, isSum() ? Double::sum : Math::max);
        double[] totals = values[0];
        double worst = quantity.space() == Quantity.Space.MAX ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        Arrays.fill(totals, isSum() ? 0 : worst);
        for (int batch = 0; batch < state.length; batch++) {
            function.evaluate(state, batch, times, scratch);
            int used = Math.min(LANES, lines - batch * LANES);
            for (int at = Line.index(0); at < end; at += LANES) {
                for (int lane = 0; lane < used; lane++) {
                    double share = shares.length == 0 ? 1 : shares[batch][at + lane];
                    if (isSum() ? share != 0 : !(share < sizes[lane])) {
                        totals[lane] = joined(totals[lane], isSum() ? share * scratch[at + lane] : scratch[at + lane]);
                    }
                }
            }
        }
        joinLanes(totals, this::joined);
        double size = domain.cellSize();
        boolean signOnly = quantity.time() == Quantity.Time.FIRST && !marginFirst;
        for (int lane = 0; lane < LANES; lane++) {
            double weight = switch (quantity.space()) {
                case INTEGRAL -> size;
                case MEAN -> 1.0 / (shares.length == 0 ? domain.cells() : sizes[lane]);
                default -> 1;
            };
            totals[lane] = signOnly ? 2 * Math.abs(Math.signum(totals[lane])) - 1 : weight * totals[lane];
        }
    }

    /** The lanes of a plane belong to one realisation. */
    private void joinLanes(double[] byLane, DoubleBinaryOperator join) {
        if (domain.batch() == 1) {
            Arrays.fill(byLane, Arrays.stream(byLane).reduce(join).orElseThrow());
        }
    }

    private double joined(double total, double value) {
        return quantity.space() == Quantity.Space.MAX
                ? Math.max(total, value)
                : quantity.space() == Quantity.Space.MIN ? Math.min(total, value) : total + value;
    }

    @Override
    public void store(double[][] layer, int lane, double[] solution, int start) {
        for (int cell = 0; cell < (quantity.isMap() ? domain.cells() : 1); cell++) {
            int line = domain.laneOf(cell, lane);
            double value = quantity.isMap()
                    ? layer[line / LANES][Line.index(domain.indexOf(cell, 0)) + line % LANES]
                    : layer[0][lane];
            // A formula need not have a value where there is no flow.
            solution[start + cell] = quantity.isMap() && blocked.get(cell) && !Double.isFinite(value) ? 0 : value;
        }
    }
}
