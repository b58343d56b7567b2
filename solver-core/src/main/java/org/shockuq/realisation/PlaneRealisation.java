package org.shockuq.realisation;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.problem.InputBreaks;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.plane.Bundles;
import org.shockuq.scheme.plane.LineData;

/** One realisation of a two-dimensional problem at a time: its parameters and boundary values. Not thread-safe. */
public final class PlaneRealisation implements LineData {
    private final Problem problem;

    private final InputBreaks forcing;
    private final LaneValues values;
    private final List<SideValues> sides;

    /** By axis and bundle. */
    private final Lanes[][] lanes = new Lanes[2][];

    private double[] point = new double[0];
    private double travelledTo = Double.NaN;

    public PlaneRealisation(Problem problem) {

        this.problem = problem;

        this.forcing = InputBreaks.ofForcing(problem);
        this.values = new LaneValues(problem);
        this.sides = IntStream.range(0, problem.domain().sides())
                .mapToObj(side -> new SideValues(problem, side, values))
                .toList();
    }

    /** Moves to a point of the input space. */
    public void moveTo(double[] newPoint) {
        point = newPoint;
        travelledTo = Double.NaN;
        values.solvingAt(point, 0);
        for (int axis = 0; axis < 2; axis++) {
            int lines = problem.domain().axis(1 - axis).cells();
            lanes[axis] = new Lanes[Bundles.countFor(lines)];
            for (int bundle = 0; bundle < lanes[axis].length; bundle++) {
                lanes[axis][bundle] = values.newLanes(axis);
                for (int lane = 0; lane < LANES; lane++) {
                    values.fill(lanes[axis][bundle], axis, Bundles.lineOf(bundle, lane, lines), lane);
                }
            }
        }
        sides.forEach(SideValues::forget);
    }

    @Override
    public Lanes at(int axis, int bundle, double time) {
        sides.get(2 * axis).hold(point, time, lanes[axis]);
        sides.get(2 * axis + 1).hold(point, time, lanes[axis]);
        if (values.medium.travel() && time != travelledTo) {
            values.medium.travelTo(point, time);
            travelledTo = time;
        }
        for (int lane = 0; lane < LANES && values.medium.travel(); lane++) {
            int lines = problem.domain().axis(1 - axis).cells();
            values.medium.loadTravelling(
                    lanes[axis][bundle].coefficients(), axis, Bundles.lineOf(bundle, lane, lines), lane);
        }
        return lanes[axis][bundle];
    }

    @Override
    public void see(IntToDoubleFunction first) {
        sides.forEach(side -> side.see(first));
    }

    @Override
    public double firstBreak(double from, double to) {
        return forcing.at(point).first(from, to);
    }
}
