package org.shockuq.scheme.flux;

import java.util.List;
import org.shockuq.equation.Physics;
import org.shockuq.equation.ShallowLayer;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;

/**
 * Water that flows towards a sill speeds up over it, and its surface falls (Bernoulli). It keeps its discharge and its energy
 * head E, up to the critical flow, whose velocity head is E/3. So a dike passes what a broad-crested weir does. With the
 * velocity unchanged, as in the plain hydrostatic reconstruction, a steep one would pass only about 0.6 of that.
 *
 * @param face the water on the sill
 * @param left what the left side takes for speeding its water up: g (h² − h′²)/2 − h′u′(u′ − u)
 */
record Drawdown(Face face, Term left, Term right) {
    /** Keeps 0/0 away from a dry sill. */
    private static final Term TINY = Term.of(1e-200);

    /** {@code level} is the part of a face's water that lies above its sill. Only the side that comes faster is drawn down. */
    static Drawdown of(ShallowLayer layer, Face face, Face level) {
        List<Term> onLeft = level.left().primitive();
        List<Term> onRight = level.right().primitive();
        // Two flows that meet cancel, so nothing changes at a wall.
        Term net = onLeft.get(1).max(Term.ZERO).plus(onRight.get(1).min(Term.ZERO));
        Term.Test fromLeft = net.above(Term.ZERO);
        Term above = fromLeft.choose(onLeft.get(0), onRight.get(0));
        Term approach = fromLeft.choose(onLeft.get(1), onRight.get(1).negated()).max(Term.ZERO);
        Term depth = fromLeft.choose(
                face.left().primitive().get(0), face.right().primitive().get(0));
        // Heads are multiplied by 2g, which makes them squares of velocities.
        Term twiceGravity = layer.gravity().times(2);
        Term start = approach.squared();
        Term still = above.times(twiceGravity);
        Term energy = still.plus(start);
        Term discharge = net.times(depth).times(twiceGravity).squared();
        // Two rounds of u′ = q/(E − u′²/2g), which rise towards its subcritical root, over one denominator.
        Term scale = still.squared();
        Term remaining = energy.times(scale)
                .minus(discharge)
                .max(energy.times(scale).times(2.0 / 3))
                .min(still.times(scale));
        Term head = discharge
                .times(scale.squared())
                .over(remaining.squared().max(TINY))
                .min(energy.times(1.0 / 3))
                .max(start);
        Term speed = head.sqrt();
        Term gain = speed.minus(approach);
        Term fall = head.minus(start);
        Term fallen = above.minus(fall.times(Term.ONE.over(twiceGravity)));
        Term force = fall.times(0.25)
                .times(above.plus(fallen))
                .minus(fallen.times(speed).times(gain));
        List<Term> left = with(onLeft, fromLeft.choose(fallen, onLeft.get(0)), fromLeft.choose(gain, Term.ZERO));
        List<Term> right =
                with(onRight, fromLeft.choose(onRight.get(0), fallen), fromLeft.choose(Term.ZERO, gain.negated()));
        Face onSill = Face.between(layer.ofPrimitive(left), layer.ofPrimitive(right));
        return new Drawdown(onSill, fromLeft.choose(force, Term.ZERO), fromLeft.choose(Term.ZERO, force));
    }

    private static List<Term> with(List<Term> primitive, Term depth, Term gain) {
        Term velocity = primitive.get(1).plus(gain);
        return Physics.with(Physics.with(primitive, 0, depth), 1, velocity);
    }
}
