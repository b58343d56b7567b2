package org.shockuq.math;

/** Nodes in rising order, with weights that sum to 1. */
public record Quadrature(double[] nodes, double[] weights) {
    public int size() {
        return nodes.length;
    }
}
