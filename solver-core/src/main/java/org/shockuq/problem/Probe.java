package org.shockuq.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.shockuq.formula.Box;
import org.shockuq.formula.Formula;
import org.shockuq.formula.PlaneQuadrature;
import org.shockuq.formula.Segment;
import org.shockuq.math.GaussThree;

/** Formulas in position at any places, for one point of the input space at a time. On a line, y has no effect. Not thread-safe. */
public final class Probe {
    /** The most places that are evaluated together. */
    static final int AT_ONCE = 512;

    /** With more pieces than this in a box, their middles alone are as many points as a Gauss rule has. */
    private static final int MOST_GAUSS_PIECES = 8;

    public final Seams seams;

    private final PlanePoints points;
    private final PlaneQuadrature quadrature;

    public Probe(Problem problem, List<Formula> formulas) {
        this(problem, new StateFormulas(formulas, false));
    }

    public Probe(Problem problem, StateFormulas state) {
        this.seams = Seams.of(problem, state.formulas());
        this.points =
                new PlanePoints(problem, state, new double[] {problem.grid().left()}, AT_ONCE);
        List<String> names = PlanePoints.names(problem.domain(), problem.inputs());
        Set<String> spatial = new HashSet<>(problem.inputs().fieldNames());
        spatial.addAll(names.subList(0, 2));
        this.quadrature = new PlaneQuadrature(state.formulas(), names, spatial, points::fillFields);
    }

    /** Moves to a point of the input space and a time. */
    public Probe at(double[] point, double time) {
        points.bind(point, time, quadrature::set);
        return this;
    }

    /** Each formula's value at a place, which is x or x and y. */
    public double[] values(double... place) {
        points.setPoint(0, place[0], place.length > 1 ? place[1] : 0);
        return Arrays.stream(points.evaluate(1))
                .mapToDouble(values -> values[0])
                .toArray();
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

    PlanePoints points() {
        return points;
    }

    /** The cells between these faces in which a formula itself jumps, kinks or has a narrow pulse. */
    public BitSet roughCells(double[] xFaces, double[] yFaces) {
        return quadrature.roughCells(xFaces, yFaces);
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
                for (int k = 0; k < GaussThree.POINTS * GaussThree.POINTS; k++) {
                    int i = k % GaussThree.POINTS;
                    int j = k / GaussThree.POINTS;
                    rule.add(
                            piece.at(0, GaussThree.share(i)),
                            piece.at(1, GaussThree.share(j)),
                            share * GaussThree.weight(i) * GaussThree.weight(j));
                }
            }
        });
    }
}
