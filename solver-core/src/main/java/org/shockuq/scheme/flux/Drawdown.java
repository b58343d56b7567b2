package org.shockuq.scheme.flux;

import java.util.List;
import org.shockuq.equation.Physics;
import org.shockuq.equation.ShallowLayer;
import org.shockuq.kernel.Term;

/**
 * Water that flows towards a sill speeds up over it, and its surface falls (Bernoulli). It keeps its discharge and its energy
 * head E, up to the critical flow, whose velocity head is E/3. So a dike passes what a broad-crested weir does. With the
 * velocity unchanged, as in the plain hydrostatic reconstruction, a steep one would pass only about 0.6 of that.
 *
 * @param state the water on the sill
 * @param force what the cell's side of the face takes for speeding it up: g (h² − h′²)/2 − h′u′(u′ − u)
 */
record Drawdown(Physics.State state, Term force) {
    /** Rounds of u′ = q/(E − u′²/2g), which rise towards its subcritical root. Two come within 4% of the weir's law. */
    private static final int ROUNDS = 2;

    /** Keeps 0/0 away from a dry sill. */
    private static final Term TINY = Term.of(1e-100);

    /**
     * @param depth of the water before the sill
     * @param level the part of that water which lies above the sill
     * @param towards 1 on the left of the face, and −1 on its right
     */
    static Drawdown of(ShallowLayer layer, Term depth, Physics.State level, int towards) {
        List<Term> above = level.primitive();
        Term twiceGravity = layer.gravity().times(2);
        Term approach = above.get(1).times(towards).max(Term.ZERO);
        // Heads are multiplied by 2g, which makes them squares of velocities.
        Term start = approach.squared();
        Term energy = above.get(0).times(twiceGravity).plus(start);
        Term discharge = approach.times(depth).times(twiceGravity).squared();
        Term head = start;
        for (int round = 0; round < ROUNDS; round++) {
            head = discharge
                    .over(energy.minus(head).squared().max(TINY))
                    .min(energy.times(1.0 / 3))
                    .max(start);
        }
        Term gain = head.sqrt().minus(approach);
        Term fallen = above.get(0).minus(head.minus(start).times(Term.ONE.over(twiceGravity)));
        Term velocity = above.get(1).plus(gain.times(towards));
        return new Drawdown(
                layer.ofPrimitive(Term.list(above.size(), k -> k == 0 ? fallen : k == 1 ? velocity : above.get(k))),
                head.minus(start)
                        .times(0.25)
                        .times(above.get(0).plus(fallen))
                        .minus(fallen.times(approach.plus(gain)).times(gain)));
    }
}
