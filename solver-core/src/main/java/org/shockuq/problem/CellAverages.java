package org.shockuq.problem;

import org.shockuq.scheme.Domain;

/** Averages formulas in position over cells. Not thread-safe. */
@FunctionalInterface
public interface CellAverages {
    static CellAverages of(Problem problem, StateFormulas state, Domain domain) {
        if (!domain.isPlane()) {
            return new LineAverages(problem, state, domain.axis(0));
        }
        PlaneAverages plane = new PlaneAverages(
                problem, state, domain.axis(0).faces(), domain.axis(1).faces());
        return (point, averages) -> plane.average(point, 0, averages);
    }

    /** Writes them by formula and then by cell, at one point of the input space. */
    void average(double[] point, double[] averages);
}
