package org.shockuq.equation;

/** Many states of an equation side by side, with room for their fluxes and wave speeds. */
public final class States {
    private final double[][] conserved;
    private final double[][] flux;
    private final double[] fastest;
    private final double[] slowest;
    private double[][] parameters = new double[0][];
    private int count;

    /** Room for {@code capacity} states of {@code variables} variables. */
    public States(int variables, int capacity) {
        this.conserved = new double[variables][capacity];
        this.flux = new double[variables][capacity];
        this.fastest = new double[capacity];
        this.slowest = variables == 1 ? fastest : new double[capacity];
    }

    /** Says how many states are in use, and with which parameters. */
    public States use(int newCount, double[][] newParameters) {
        this.count = newCount;
        this.parameters = newParameters;
        return this;
    }

    /** How many states are in use. */
    public int count() {
        return count;
    }

    /** Input: the states, by variable and then by state. */
    public double[][] conserved() {
        return conserved;
    }

    /** Input: the values of {@link Equation#parameters()}, by parameter and then by state. */
    public double[][] parameters() {
        return parameters;
    }

    /** Output: f(q), by variable and then by state. */
    public double[][] flux() {
        return flux;
    }

    /** Output: the greatest eigenvalue of f′(q), with its sign. For a scalar law, f′(u). */
    public double[] fastest() {
        return fastest;
    }

    /** Output: the least eigenvalue of f′(q). For a scalar law this is the same array as {@link #fastest()}. */
    public double[] slowest() {
        return slowest;
    }
}
