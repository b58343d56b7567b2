package org.shockuq.scheme;

/** Explicit Runge-Kutta methods, by the rows of their Butcher tableaux below the first. The last row is the weights. */
public enum Integrator {
    /** Forward Euler. */
    EULER(new double[][] {{1}}),
    /** Heun's strong-stability-preserving method of order 2 (Shu and Osher, 1988). */
    SSP2(new double[][] {{1}, {0.5, 0.5}}),
    /** The strong-stability-preserving method of order 3 (Shu and Osher, 1988). */
    SSP3(new double[][] {{1}, {0.25, 0.25}, {1.0 / 6, 1.0 / 6, 4.0 / 6}}),
    /** The classical method of order 4 (Kutta, 1901). */
    RK4(new double[][] {{0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 2.0 / 6, 2.0 / 6, 1.0 / 6}});

    @SuppressWarnings("ImmutableEnumChecker") // Never written after construction, and never handed out.
    private final double[][] rows;

    Integrator(double[][] rows) {
        this.rows = rows;
    }

    /** Evaluations of the operator in one step. */
    public int stages() {
        return rows.length;
    }

    /** The weight of stage {@code earlier}'s rate in the state that follows stage {@code stage}. */
    public double weight(int stage, int earlier) {
        return rows[stage][earlier];
    }

    /** The time, as a share of the step, of the state that follows a stage. */
    public double timeAfter(int stage) {
        double sum = 0;
        for (double weight : rows[stage]) {
            sum += weight;
        }
        return sum;
    }
}
