package org.shockuq.scheme;

/** Time integrators, by the rows of their Butcher tableaux below the first. The last row is the weights. */
public enum Integrator {
    /** Forward Euler. */
    EULER(new double[][] {{1}}),
    /** Heun's strong-stability-preserving method of order 2 (Shu and Osher, 1988). */
    SSP2(new double[][] {{1}, {0.5, 0.5}}),
    /** The strong-stability-preserving method of order 3 (Shu and Osher, 1988). */
    SSP3(new double[][] {{1}, {0.25, 0.25}, {1.0 / 6, 1.0 / 6, 4.0 / 6}}),
    /** The classical method of order 4 (Kutta, 1901). */
    RK4(new double[][] {{0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 2.0 / 6, 2.0 / 6, 1.0 / 6}}),
    /**
     * One evaluation, of face values that a predictor has moved to the middle of the step (van Leer, 1984). It is of
     * order 2, and treats stiff sources and viscosity implicitly.
     */
    HANCOCK(new double[][] {{1}}),
    /**
     * The strong-stability-preserving method of order 4 in five stages (Spiteri and Ruuth, 2002). It too treats stiff
     * sources and viscosity implicitly.
     */
    SSP4(new double[][] {
        {0.39175222657189},
        {0.217669096261169, 0.368410593050371},
        {0.0826920866578106, 0.139958502191895, 0.251891774271694},
        {0.0679662836371148, 0.115034698504632, 0.207034898597386, 0.544974750228521},
        {0.146811876084787, 0.248482909444976, 0.104258830331981, 0.274438900901351, 0.226007483236906}
    });

    @SuppressWarnings("ImmutableEnumChecker") // Never written after construction, and never handed out.
    private final double[][] rows;

    Integrator(double[][] rows) {
        this.rows = rows;
    }

    /** Whether viscosity and stiff sources shorten its steps. */
    public boolean isExplicit() {
        return this != HANCOCK && this != SSP4;
    }

    /** Where the time of an operator's evaluation lies in the step that its rate is for, as a share of that step. */
    public double rateOrigin() {
        return this == HANCOCK ? 0.5 : 0;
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
