package org.shockuq.casefile;

/**
 * What was measured of one quantity.
 *
 * @param values one for each of the quantity's own; NaN where there is no measurement
 * @param error the measurements' standard deviation, at the median inputs
 */
public record Observations(String quantity, double[] values, double error) {}
