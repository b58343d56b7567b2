package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Simd;
import org.shockuq.model.StateFunction;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Surveyor;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.SpatialField;
import org.shockuq.realisation.CellExtremes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.terrain.Barriers;

/** A formula at some points. Its one row has an entry for each point and each realisation of a batch. Not thread-safe. */
final class PointGauge implements Gauge {
    private final Problem problem;
    private final String name;
    private final List<double[]> places;
    private final int batch;
    private final int columns;
    private final StateFunction function;
    private final Surveyor surveyor;
    private final Optional<CoefficientValues> bed;
    private final boolean usesState;
    private final boolean certain;

    /** Whether each coefficient is one of classes or shapes, or has a jump of its own. Those are never blended. */
    private final boolean[] stepwise;

    // By entry.
    private final Footprint[] footprints;
    private final @Nullable WaterAtPoint[] waters;
    private final double[][] values;
    private final double[][] states;

    // The coefficients, by entry: between the cells, at the point itself, and as they go with the last reading.
    private final double[][] interpolated;
    private final double[][] atPlace;
    private final double[][] coefficients;

    private boolean placed;

    PointGauge(Problem problem, Quantity quantity) {
        this.problem = problem;
        this.name = quantity.name();
        this.places = quantity.place().points();
        this.batch = problem.domain().batch();
        this.columns = problem.grid().cells();
        Formula formula = quantity.formula();
        this.function =
                new StateFunction(problem, quantity.time() == Quantity.Time.FIRST ? formula.margin() : formula, false);
        this.surveyor = new Surveyor(problem);
        this.usesState =
                !Collections.disjoint(formula.names(), problem.equation().variables());
        this.bed = usesState && problem.medium().has(Medium.BED)
                ? Optional.of(CoefficientValues.ofBed(problem, problem.domain()))
                : Optional.empty();
        List<Split.Coefficient> parts = function.coefficients.coefficients();
        Set<String> ofBed =
                problem.equation() instanceof Water water ? water.bed().names() : Set.of();
        this.certain = surveyor.isCertain() && problem.inputs().isCertain(ofBed) && function.coefficients.areCertain();
        this.stepwise = new boolean[parts.size()];
        for (int k = 0; k < stepwise.length; k++) {
            Set<String> names = parts.get(k).value().names();
            stepwise[k] = (!usesState || ofBed.isEmpty() || !names.containsAll(ofBed))
                    && problem.inputs().fieldNames().stream()
                            .anyMatch(name -> names.contains(name)
                                    && ((SpatialField) problem.inputs().input(name)).isStepwise());
            stepwise[k] |= CellExtremes.isOfPlace(problem, parts.get(k))
                    && !parts.get(k).value().switches(problem.scope().spatial()).isEmpty();
        }
        int entries = Simd.padded(batch * places.size());
        this.footprints = new Footprint[entries];
        this.waters = new WaterAtPoint[entries];
        this.values = new double[1][entries];
        this.states = new double[problem.variables()][entries];
        this.interpolated = new double[parts.size()][entries];
        this.atPlace = new double[parts.size()][entries];
        this.coefficients = new double[parts.size()][entries];
    }

    @Override
    public double[][] values() {
        return values;
    }

    private int entry(int place, int lane) {
        return place * batch + lane;
    }

    @Override
    public void start(IntFunction<double[]> pointOfLane) {
        for (int lane = 0; lane < LANES; lane++) {
            function.setInputs(pointOfLane.apply(lane), lane);
            if (!(certain && placed) && lane < batch) {
                place(pointOfLane.apply(lane), lane);
            }
        }
        placed = true;
    }

    private void place(double[] point, int lane) {
        Barriers barriers = surveyor.at(point);
        CoefficientValues averages = function.coefficients.at(point);
        Probe probe = averages.probe(point);
        Optional<Probe> ground = bed.map(values -> values.at(point).probe(point));
        for (int index = 0; index < places.size(); index++) {
            double[] place = places.get(index);
            int entry = entry(index, lane);
            int home = surveyor.home(place);
            if (home < 0 && !(problem.equation() instanceof Water)) {
                throw new BadSetting(
                        "quantities." + name + ".at",
                        "lies inside domain.solid where " + problem.inputs().describe(point)
                                + ", so it has no value there. Move it clear of wherever the solid may be.");
            }
            Footprint footprint = Footprint.of(
                    place, ground.map(terrain -> terrain.values(place)[0]).orElse(0.0), home, barriers);
            footprints[entry] = footprint;
            if (ground.isPresent()) {
                double[] beds = bed.orElseThrow().cells(0);
                waters[entry] = new WaterAtPoint(
                        footprint, place, near -> ground.get().values(near)[0], beds, problem.domain());
            }
            double[] there = probe.values(place);
            for (int k = 0; k < there.length; k++) {
                double[] cells = averages.cells(k);
                double between = footprint.interpolated(cell -> cells[cell]);
                atPlace[k][entry] = averages.coefficients().get(k).slopeAxis() < 0 ? there[k] : between;
                interpolated[k][entry] =
                        stepwise[k] || !(usesState || footprint.isWhole()) ? atPlace[k][entry] : between;
            }
        }
    }

    @Override
    public void read(double[][][] state, double[] times) {
        double[] shoreState = new double[states.length];
        for (int entry = 0; entry < batch * places.size(); entry++) {
            int lane = entry % batch;
            WaterAtPoint.CellValues cells = (variable, cell) -> {
                int line = problem.domain().laneOf(cell, lane);
                return state[line / LANES][variable][Line.index(cell % columns) + line % LANES];
            };
            WaterAtPoint water = waters[entry];
            boolean atShore = water != null && water.read(cells, shoreState);
            for (int variable = 0; variable < shoreState.length; variable++) {
                int which = variable;
                boolean inWall = footprints[entry].nearby().length == 0 && problem.equation() instanceof Water;
                states[variable][entry] = atShore
                        ? shoreState[variable]
                        : inWall ? 0 : footprints[entry].interpolated(cell -> cells.of(which, cell));
            }
            for (int k = 0; k < coefficients.length; k++) {
                coefficients[k][entry] = (atShore ? atPlace : interpolated)[k][entry];
            }
        }
        function.evaluate(states, coefficients, times, 0, footprints.length, values[0]);
    }

    @Override
    public void store(double[][] layer, int lane, double[] solution, int start) {
        for (int place = 0; place < places.size(); place++) {
            solution[start + place] = layer[0][entry(place, lane)];
        }
    }
}
