package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.equation.Equation;

/** Fills a strip's face states from cell averages: as they are, or with slopes limited in the primitive variables. */
final class Reconstruction {
    private final Equation equation;
    private final int order;
    private final boolean converts;
    private final double[][] cells;
    private final double[][] primitive;
    private final double[][] west;
    private final double[][] east;

    Reconstruction(Equation equation, int order) {
        this.equation = equation;
        this.order = order;
        this.converts = !equation.primitives().equals(equation.variables());
        int variables = converts ? equation.variables().size() : 0;
        this.cells = new double[variables][Strip.CAPACITY];
        this.primitive = new double[variables][Strip.CAPACITY];
        this.west = new double[variables][Strip.CAPACITY];
        this.east = new double[variables][Strip.CAPACITY];
    }

    void fill(Strip strip, double[][] u, double[][] parameters) {
        int count = strip.length + 2 * LANES;
        if (order == 2 && converts) {
            limitPrimitives(strip, u, parameters, count);
        } else {
            for (int variable = 0; variable < u.length; variable++) {
                double[] eastValues = strip.east.conserved()[variable];
                if (order == 1) {
                    System.arraycopy(u[variable], strip.start - LANES, eastValues, 0, count);
                } else {
                    FluxKernels.BEST.reconstruct(
                            u[variable], strip.start - LANES, strip.west.conserved()[variable], eastValues, count);
                }
            }
        }
        equation.evaluate(strip.east.use(count, parameters));
        if (order == 2) {
            equation.evaluate(strip.west.use(count, parameters));
        }
    }

    /** Limited primitives keep depth, density and pressure positive at the faces. */
    private void limitPrimitives(Strip strip, double[][] u, double[][] parameters, int count) {
        for (int variable = 0; variable < u.length; variable++) {
            System.arraycopy(u[variable], strip.start - 2 * LANES, cells[variable], 0, count + 2 * LANES);
        }
        equation.toPrimitive(cells, parameters, primitive, count + 2 * LANES);
        for (int variable = 0; variable < u.length; variable++) {
            FluxKernels.BEST.reconstruct(primitive[variable], LANES, west[variable], east[variable], count);
        }
        equation.toConserved(west, parameters, strip.west.conserved(), count);
        equation.toConserved(east, parameters, strip.east.conserved(), count);
    }
}
