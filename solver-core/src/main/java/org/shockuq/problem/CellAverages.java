package org.shockuq.problem;

import org.shockuq.formula.Formula;
import org.shockuq.scheme.Domain;

/** Averages formulas in position over cells. Not thread-safe. */
@FunctionalInterface
public interface CellAverages {
    static CellAverages of(Problem problem, StateFormulas state, Domain domain) {
        if (!domain.isPlane()) {
            return new LineAverages(problem, state, domain.axis(0));
        }
        PlaneAverages plane = new PlaneAverages(problem, state, domain.axis(0).faces(), domain.facesAlongY());
        return (point, averages) -> plane.average(point, 0, averages);
    }

    /** Those of one formula at one point of the input space. */
    static double[] once(Problem problem, Formula formula, Domain domain, double[] point) {
        double[] averages = new double[domain.cells()];
        of(problem, new StateFormulas(formula), domain).average(point, averages);
        return averages;
    }

    /** Writes them by formula and then by cell, at one point of the input space. */
    void average(double[] point, double[] averages);
}
