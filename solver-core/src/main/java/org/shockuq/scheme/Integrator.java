package org.shockuq.scheme;

import java.util.Arrays;

/** Explicit Runge-Kutta methods, by their tableaux. */
public enum Integrator {
    /** Forward Euler. */
    EULER("1"),
    /** Heun's strong-stability-preserving method of order 2. */
    SSP2("1", "1 1 / 2"),
    /** Shu and Osher's strong-stability-preserving method of order 3. */
    SSP3("1", "1 1 / 4", "1 1 4 / 6"),
    /** The classical method of order 4. */
    RK4("1 / 2", "0 1 / 2", "0 0 1", "1 2 2 1 / 6");

    @SuppressWarnings("ImmutableEnumChecker") // Never written after construction, and never handed out.
    private final double[][] rows;

    Integrator(String... tableau) {
        this.rows = Arrays.stream(tableau)
                .map(row -> {
                    String[] parts = row.split(" / ", -1);
                    double denominator = parts.length > 1 ? Double.parseDouble(parts[1]) : 1;
                    return Arrays.stream(parts[0].split(" ", -1))
                            .mapToDouble(entry -> Double.parseDouble(entry) / denominator)
                            .toArray();
                })
                .toArray(double[][]::new);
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
