package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;
import org.shockuq.model.StateFunction;
import org.shockuq.problem.BalanceLaw;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Surveyor;
import org.shockuq.realisation.CellExtremes;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.plane.Bundles;

/** A formula in the state, in all the cells of the batches that a {@link Gauge} reads. Not thread-safe. */
final class CellFunction {
    /** What it gives in a cell. */
    enum Reading {
        MEAN,
        GREATEST,
        LEAST
    }

    private final Domain domain;
    private final Reading reading;
    private final StateFunction function;
    private final List<Map<String, Lanes.Averaged>> named;

    /** By batch, then in the function's order. */
    private final double[][][] coefficients;

    private final Optional<CellExtremes> extremes;
    private final Surveyor surveyor;
    private final boolean certain;
    private final double[][] points = new double[LANES][];

    /** By batch, the cut cells' entries with the values that {@link CellExtremes} gives them. */
    private final List<Map<Integer, double[][]>> cut;

    private final double[] scratch;
    private boolean placed;

    /** With {@code margin}, it gives the formula's {@link Formula#margin}. */
    CellFunction(Problem problem, Formula formula, boolean margin, Reading reading) {

        this.domain = problem.domain();
        this.reading = reading;
        Formula gathered =
                formula.gathered(problem.equation().variables(), problem.scope().spatial()::contains);
        this.function = new StateFunction(problem, margin ? gathered.margin() : formula, true);
        this.named = Stream.generate(() -> function.coefficients.newLanes(0))
                .limit(Bundles.countFor(domain.lanes(0)))
                .toList();
        this.coefficients = named.stream()
                .map(batch -> function.coefficients.names().stream()
                        .map(name -> Objects.requireNonNull(batch.get(name)).cells())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        List<Split.Coefficient> parts = function.coefficients.coefficients();
        this.extremes = reading != Reading.MEAN
                        && parts.stream().anyMatch(part -> CellExtremes.isOfPlace(problem, part))
                ? Optional.of(new CellExtremes(problem, parts, margin ? conditions(problem, formula) : List.of()))
                : Optional.empty();
        this.surveyor = new Surveyor(problem);
        this.certain = surveyor.isCertain() && function.coefficients.areCertain();
        this.cut = Stream.<Map<Integer, double[][]>>generate(HashMap::new)
                .limit(named.size())
                .toList();
        this.scratch = new double[extremes.isPresent() ? Line.lengthFor(domain.axis(0)) : 0];
    }

    /** A margin no longer jumps where its formula's coefficients do. */
    private static List<Formula> conditions(Problem problem, Formula formula) {
        return BalanceLaw.split(problem, List.of(formula), true).coefficients().stream()
                .filter(part -> CellExtremes.isOfPlace(problem, part))
                .map(Split.Coefficient::value)
                .toList();
    }

    /** {@code amend} may change the coefficients at each point of the input space. */
    void start(IntFunction<double[]> pointOfLane, BiConsumer<CoefficientValues, double[]> amend) {
        for (int line = 0; line < named.size() * LANES; line++) {
            double[] point = pointOfLane.apply(line % LANES);
            points[line % LANES] = point;
            if (line < domain.batch()) {
                function.coefficients.at(point);
                amend.accept(function.coefficients, point);
            }
            function.setInputs(point, line % LANES);
            function.coefficients.load(named.get(line / LANES), 0, row(line), line % LANES);
        }
        if (!(certain && placed)) {
            findExtremes(new double[LANES]);
        }
        placed = true;
    }

    private int row(int line) {
        return Math.min(line / domain.batch(), domain.lines(0) - 1);
    }

    /** Brings the coefficients that travel up to each lane's time. */
    void travelTo(double[] times) {
        if (!function.coefficients.travel()) {
            return;
        }
        for (int line = 0; line < named.size() * LANES; line++) {
            if (line < domain.batch()) {
                function.coefficients.travelTo(points[line], times[line]);
            }
            function.coefficients.loadTravelling(named.get(line / LANES), 0, row(line), line % LANES);
        }
        findExtremes(times);
    }

    private void findExtremes(double[] times) {
        cut.forEach(Map::clear);
        for (int lane = 0; lane < domain.batch() && extremes.isPresent(); lane++) {
            int realisation = lane;
            extremes.get()
                    .at(points[lane], times[lane], surveyor.at(points[lane]).divided())
                    .forEach((cell, values) -> {
                        int line = domain.laneOf(cell, realisation);
                        cut.get(line / LANES).put(Line.index(domain.indexOf(cell, 0)) + line % LANES, values);
                    });
        }
    }

    void evaluate(double[][][] state, int batch, double[] times, double[] values) {
        int[] chosen =
                cut.get(batch).isEmpty() ? new int[0] : extremes.orElseThrow().chosen();
        for (int place = 0; place < Math.max(1, 2 * chosen.length); place++) {
            for (Map.Entry<Integer, double[][]> cell : cut.get(batch).entrySet()) {
                for (int k = 0; k < chosen.length; k++) {
                    coefficients[batch][chosen[k]][cell.getKey()] = cell.getValue()[place][k];
                }
            }
            int count = domain.axis(0).cells() * LANES;
            function.evaluate(
                    state[batch], coefficients[batch], times, Line.index(0), count, place == 0 ? values : scratch);
            for (int at : place == 0 ? Set.<Integer>of() : cut.get(batch).keySet()) {
                values[at] = reading == Reading.GREATEST
                        ? Math.max(values[at], scratch[at])
                        : Math.min(values[at], scratch[at]);
            }
        }
    }
}
