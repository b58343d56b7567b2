package org.shockuq;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.model.ReportedQuantities;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Site;
import org.shockuq.problem.VolumeBalance;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.map.PixelMap;
import org.shockuq.random.map.ShapeMap;
import org.shockuq.scheme.Grid;

/** Invented sites, which the tests of terrain, walls and gauges share. */
public final class Sites {
    public static final Boundary WALL = Boundary.WALL;

    private Sites() {}

    /** Water at rest under a level, between four walls, on square cells from the origin. */
    public static Problem.Builder basin(
            String bed, String manning, String surface, double side, int columns, int rows) {
        return Problem.of(
                        new ShallowWater(Formula.constant(9.81), Formula.parse(bed), Formula.parse(manning)),
                        new Grid(0, side * columns, columns),
                        new Grid(0, side * rows, rows))
                .initial("surface", surface)
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(WALL, WALL, WALL, WALL);
    }

    /** A site that keeps its balance. */
    public static Site site(String solid, String outside, Boundary beyond, Site.Inflow... inflows) {
        return new Site(
                Formula.parse(solid), Formula.constant(0), Formula.parse(outside), beyond, List.of(inflows), true);
    }

    public static Boundary given(String name, String value) {
        return new Boundary.Given(Map.of(name, Formula.parse(value)));
    }

    /** A survey of square pixels from the origin, each with a function's value at its centre. */
    public static PixelMap survey(double pixel, int columns, int rows, DoubleBinaryOperator height) {
        double[] xs = Doubles.of(columns, i -> pixel * (i + 0.5));
        double[] ys = Doubles.of(rows, j -> pixel * (j + 0.5));
        return PixelMap.sloped(
                xs, ys, Doubles.of(columns * rows, k -> height.applyAsDouble(xs[k % columns], ys[k / columns])));
    }

    public static Polygon polygon(String wellKnownText) {
        try {
            return (Polygon) new WKTReader().read(wellKnownText);
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** 1 inside a polygon. */
    public static ShapeMap shape(Polygon polygon) {
        return new ShapeMap(List.of(new ShapeMap.Area(polygon, 1)), 0);
    }

    public static Quantity at(String name, String of, Quantity.Time time, double... point) {
        return new Quantity(name, Formula.parse(of), Quantity.Place.of(Quantity.Space.POINT, point), time, 0);
    }

    public static Quantity over(String name, String of, Quantity.Space space, String where, Quantity.Time time) {
        return new Quantity(
                name,
                Formula.parse(of),
                new Quantity.Place(space, List.of(), List.of(), Optional.of(Formula.parse(where))),
                time,
                0);
    }

    public static Quantity through(String name, String of, Quantity.Time time, double[]... line) {
        return new Quantity(name, Formula.parse(of), Quantity.Place.of(Quantity.Space.SECTION, line), time, 0);
    }

    /** One solve, with its quantities as they are reported. */
    public record Solved(Problem problem, double[] values, double[] reported) {
        /** A quantity's last value; NaN if it has none. */
        public double quantity(String name) {
            Quantities.Slot slot = problem.quantities().named(name).orElseThrow();
            return slot.existing(reported[problem.shape().size() + slot.start() + slot.count() - 1]);
        }

        /** At the last output time. */
        public double[] variable(int variable) {
            return problem.shape().variable(values, problem.times().length - 1, variable);
        }

        public VolumeBalance balance() {
            return VolumeBalance.endOf(values);
        }
    }

    public static Solved solve(Problem.Builder builder, double end, Quantity... quantities) {
        Problem problem =
                builder.times(end).quantities(List.of(quantities), end).build();
        double[] point = problem.inputs().median();
        double[] values = Examples.solve(problem, point);
        double[] reported = values.clone();
        new ReportedQuantities(problem).report(reported, problem.shape().size(), point);
        return new Solved(problem, values, reported);
    }
}
