package org.shockuq.scheme.reconstruction;

import org.shockuq.equation.Equation;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.line.Strip;

/** Gives the states at the faces of a strip's cells, from the cell averages. An instance belongs to one operator. */
public interface Reconstruction {
    /** The reconstruction of a scheme's order. */
    static Reconstruction of(Scheme scheme, Equation equation) {
        return scheme.order() == 1 ? new PiecewiseConstant() : new Muscl(equation);
    }

    /** The ghost cells that it needs at each end: one more than its stencil reaches to either side of a cell. */
    int ghostDepth();

    /** Writes the conserved variables of {@code strip.east} and {@code strip.west}; u is in the layout of the line. */
    void fill(Strip strip, double[][] u);
}
