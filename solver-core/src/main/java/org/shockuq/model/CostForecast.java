package org.shockuq.model;

/**
 * A method's rough CPU seconds and size, known before anything is solved.
 *
 * @param perSample for one sample of one of its results
 * @param nodes the solutions that it holds at first, and {@code mostNodes} those that refinement can come to
 */
public record CostForecast(double build, double perSample, int nodes, int mostNodes) {
    /** For a method that holds no solutions. */
    public CostForecast(double build, double perSample) {
        this(build, perSample, 0, 0);
    }
}
