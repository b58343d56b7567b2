package org.shockuq.problem;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.plane.Bundles;
import org.shockuq.scheme.plane.LineData;

/** One realisation of a two-dimensional problem at a time: its initial state, parameters and boundary values. Not thread-safe. */
public final class PlaneRealisation implements LineData {
    private final Problem problem;
    private final PlaneAverages initial;
    private final InputBreaks forcing;
    private final List<Parameters> parameters;
    private final List<SideValues> sides;

    /** By axis and bundle. */
    private final Lanes[][] lanes = new Lanes[2][];

    private double[] point = new double[0];

    public PlaneRealisation(Problem problem) {
        Domain domain = problem.domain();
        this.problem = problem;
        this.initial = new PlaneAverages(
                problem,
                problem.initial(),
                domain.axis(0).faces(),
                domain.axis(1).faces());
        this.forcing = InputBreaks.ofForcing(problem);
        this.parameters = IntStream.range(0, 2)
                .mapToObj(axis -> new Parameters(problem, problem.along(axis)))
                .toList();
        this.sides = IntStream.range(0, domain.sides())
                .mapToObj(side -> new SideValues(problem, side))
                .toList();
    }

    /** Moves to a point of the input space, and writes the initial state there. */
    public void start(double[] newPoint, double[] state) {
        point = newPoint;
        for (int axis = 0; axis < 2; axis++) {
            Grid across = problem.domain().axis(1 - axis);
            Parameters own = parameters.get(axis).at(point);
            lanes[axis] = new Lanes[Bundles.countFor(across.cells())];
            for (int bundle = 0; bundle < lanes[axis].length; bundle++) {
                Lanes made = new Lanes(
                        new double[own.count()][LANES],
                        new double[LANES],
                        new double[own.scalarCount() + 1][LANES],
                        new double[2][problem.variables()][LANES],
                        List.of(new Lanes.Blend(), new Lanes.Blend()));
                for (int lane = 0; lane < LANES; lane++) {
                    own.fill(made, lane);
                    made.scalars()[own.scalarCount()][lane] =
                            across.centre(Bundles.lineOf(bundle, lane, across.cells()));
                }
                lanes[axis][bundle] = made;
            }
        }
        sides.forEach(SideValues::forget);
        initial.average(point, 0, state);
    }

    @Override
    public Lanes at(int axis, int bundle, double time) {
        sides.get(2 * axis).hold(point, time, lanes[axis]);
        sides.get(2 * axis + 1).hold(point, time, lanes[axis]);
        return lanes[axis][bundle];
    }

    @Override
    public double firstBreak(double from, double to) {
        return forcing.at(point).first(from, to);
    }
}
