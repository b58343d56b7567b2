package org.shockuq.fit;

/**
 * A fit, and what is known of its error. Both figures are 0 for a chaos series.
 *
 * @param error the mean size of a node's leave-one-out error
 * @param gain the error of a fit to the first half of the nodes, over that
 */
public record ScoredFit(Response response, double error, double gain) {}
