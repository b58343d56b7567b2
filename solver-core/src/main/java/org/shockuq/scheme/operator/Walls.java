package org.shockuq.scheme.operator;

import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Term;

/**
 * Walls between the cells of a line. A cell meets its mirror image there, and the flux of Harten, Lax and van Leer between the
 * two is f ± s q in what a wall reflects, where s is the greatest speed, and 0 in all else.
 *
 * @param walls 1 where a cell's left face is one
 * @param blocked 1 in the cells that never change
 * @param signs of each variable's mirror image; empty for a law that reflects nothing
 */
record Walls(Field walls, Field blocked, double[] signs) {
    /** The slope that keeps a stencil of some reach from looking through a wall, given that which is allowed elsewhere. */
    Term allowedSlope(int reach, Term elsewhere) {
        Term near = reach < 2
                ? elsewhere
                : walls.at(-1).plus(walls.at(2)).above(Term.ZERO).choose(elsewhere.abs(), elsewhere);
        return walls.here().plus(walls.at(1)).above(Term.ZERO).choose(Term.ZERO, near);
    }

    /** What enters a cell less what leaves it, given the fluxes that its faces would have if they were open. */
    Term netFlux(Physics.State cell, Physics.FluxAndSpeeds waves, int variable, Term entering, Term leaving) {
        boolean reflected = variable < signs.length && signs[variable] < 0;
        Term flux = reflected ? waves.flux().get(variable) : Term.ZERO;
        Term speed = waves.fastest().max(waves.slowest().negated());
        Term recoil = reflected ? speed.times(cell.conserved().get(variable)) : Term.ZERO;
        Term west = walls.here().above(Term.ZERO).choose(flux.minus(recoil), entering);
        Term east = walls.at(1).above(Term.ZERO).choose(flux.plus(recoil), leaving);
        return blocked.here().above(Term.ZERO).choose(Term.ZERO, west.minus(east));
    }
}
