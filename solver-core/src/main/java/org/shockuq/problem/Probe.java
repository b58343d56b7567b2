package org.shockuq.problem;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.shockuq.formula.Box;
import org.shockuq.formula.Formula;
import org.shockuq.formula.PlaneQuadrature;
import org.shockuq.formula.Segment;
import org.shockuq.math.Doubles;
import org.shockuq.math.GaussThree;

/** Formulas in position at any places, for one point of the input space at a time. On a line, y has no effect. Not thread-safe. */
public final class Probe {
    /** The most places that are evaluated together. */
    static final int AT_ONCE = 512;

    /** With more pieces than this in a box, their middles alone are as many points as a Gauss rule has. */
    private static final int MOST_GAUSS_PIECES = 8;

    final Seams seams;

    final PlanePoints points;
    private final PlaneQuadrature quadrature;

    public Probe(Problem problem, List<Formula> formulas) {
        this(problem, new StateFormulas(formulas, false));
    }

    public Probe(Problem problem, StateFormulas state) {
        this.seams = Seams.of(problem, state.formulas());
        this.points =
                new PlanePoints(problem, state, new double[] {problem.grid().left()}, AT_ONCE);
        Scope scope = problem.scope();
        this.quadrature =
                new PlaneQuadrature(state.formulas(), scope.withPlaneAndTime(), scope.spatial(), points::fillFields);
    }

    /** Moves to a point of the input space and a time. */
    public Probe at(double[] point, double time) {
        points.bind(point, time, quadrature::set);
        return this;
    }

    /** Each formula's value at a place, which is x or x and y. */
    public double[] values(double... place) {
        points.setPoint(0, place[0], place.length > 1 ? place[1] : 0);
        double[][] values = points.evaluate(1);
        return Doubles.of(values.length, formula -> values[formula][0]);
    }

    /** The first formula's values at many places. */
    double[] values(int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        double[] values = new double[count];
        for (int first = 0; first < count; first += AT_ONCE) {
            int some = Math.min(AT_ONCE, count - first);
            for (int k = 0; k < some; k++) {
                points.setPoint(k, x.applyAsDouble(first + k), y.applyAsDouble(first + k));
            }
            System.arraycopy(points.evaluate(some)[0], 0, values, first, some);
        }
        return values;
    }

    /** The cells between these faces in which a formula itself jumps, kinks or has a narrow pulse. */
    public BitSet roughCells(double[] xFaces, double[] yFaces) {
        return quadrature.roughCells(xFaces, yFaces);
    }

    /** The cells between these faces that the seams of maps and shapes cut. */
    public BitSet seamedCells(double[] xFaces, double[] yFaces) {
        BitSet seamed = new BitSet();
        for (int cell = 0; cell < (xFaces.length - 1) * (yFaces.length - 1) && !seams.isEmpty(); cell++) {
            seamed.set(cell, seams.cut(box(xFaces, yFaces, cell)));
        }
        return seamed;
    }

    /** One of the cells between these faces. */
    public static Box box(double[] xFaces, double[] yFaces, int cell) {
        int column = cell % (xFaces.length - 1);
        int row = cell / (xFaces.length - 1);
        return new Box(xFaces[column], xFaces[column + 1], yFaces[row], yFaces[row + 1]);
    }

    /** Gives the points and weights that average over a box; {@code rough} if it lies in one of the {@link #roughCells}. */
    public void rule(Box box, boolean rough, PlaneQuadrature.Points rule) {
        List<Segment> outlines = seams.outlinesIn(box);
        int pieces = (seams.cuts(0, box.left(), box.right()).length - 1)
                * (seams.cuts(1, box.bottom(), box.top()).length - 1);
        seams.cut(box, outlines, (piece, share) -> {
            if (rough) {
                quadrature.rule(piece, share, rule);
            } else if (pieces > MOST_GAUSS_PIECES || !outlines.isEmpty()) {
                rule.add(piece.at(0, 0.5), piece.at(1, 0.5), share);
            } else {
                for (int j = 0; j < GaussThree.POINTS; j++) {
                    for (int i = 0; i < GaussThree.POINTS; i++) {
                        double weight = share * GaussThree.weight(i) * GaussThree.weight(j);
                        rule.add(piece.at(0, GaussThree.share(i)), piece.at(1, GaussThree.share(j)), weight);
                    }
                }
            }
        });
    }
}
