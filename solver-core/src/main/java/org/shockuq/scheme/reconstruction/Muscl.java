package org.shockuq.scheme.reconstruction;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.equation.Equation;
import org.shockuq.scheme.line.FluxKernels;
import org.shockuq.scheme.line.Strip;

/**
 * The second-order reconstruction with the monotonised central limiter (van Leer, 1977): a cell's faces take
 * p ± minmod(Δ₋, Δ₊, (Δ₋ + Δ₊)/4), where Δ₋ and Δ₊ are the differences of p to its neighbours. The p are the primitive
 * variables, which keeps depth, density and pressure positive at the faces.
 */
final class Muscl implements Reconstruction {
    private static final int DEPTH = 2;

    private final double[][] cells;
    private final double[][] primitive;
    private final double[][] west;
    private final double[][] east;

    Muscl(Equation equation) {
        int converted = equation.primitives().equals(equation.variables())
                ? 0
                : equation.variables().size();
        this.cells = new double[converted][Strip.capacity(DEPTH)];
        this.primitive = new double[converted][Strip.capacity(DEPTH)];
        this.west = new double[converted][Strip.capacity(DEPTH)];
        this.east = new double[converted][Strip.capacity(DEPTH)];
    }

    @Override
    public int ghostDepth() {
        return DEPTH;
    }

    @Override
    public void fill(Strip strip, double[][] u) {
        int count = strip.length + 2 * LANES;
        if (primitive.length == 0) {
            limit(u, strip.start - LANES, strip.west.conserved(), strip.east.conserved(), count);
            return;
        }
        for (int variable = 0; variable < u.length; variable++) {
            System.arraycopy(u[variable], strip.start - 2 * LANES, cells[variable], 0, count + 2 * LANES);
        }
        strip.equation.toPrimitive(cells, strip.parameters, primitive, count + 2 * LANES);
        limit(primitive, LANES, west, east, count);
        strip.equation.toConserved(west, strip.parameters, strip.west.conserved(), count);
        strip.equation.toConserved(east, strip.parameters, strip.east.conserved(), count);
    }

    private static void limit(double[][] values, int from, double[][] west, double[][] east, int count) {
        for (int variable = 0; variable < values.length; variable++) {
            FluxKernels.BEST.reconstruct(values[variable], from, west[variable], east[variable], count);
        }
    }
}
