package org.shockuq.scheme.flux;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * The central flux of Kurganov and Tadmor (2000). At a face with the states l and r that moves at v,
 * F = ½ (f(l) + f(r) − v (l + r)) − ½ a (r − l), where a is the greatest |wave speed − v| between the states. Stored
 * runs are extended to the same bits, so its operations keep their order.
 *
 * @param damped whether F has its last term; without it, F gives central differences
 */
public record KurganovTadmor(boolean damped) implements NumericalFlux {
    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        Physics physics = stencil.physics();
        List<Term> l = face.left().conserved();
        List<Term> r = face.right().conserved();
        Physics.FluxAndSpeeds left = physics.waves(physics.ofConserved(l));
        Physics.FluxAndSpeeds right = physics.waves(physics.ofConserved(r));
        Term v = stencil.velocity().apply(0);
        Term speed;
        if (fan.isPresent()) {
            speed = fan.get().greatestSpeed(left, right, v);
        } else if (l.size() == 1 && !stencil.isMoving()) {
            speed = left.fastest().abs().twiceMax(right.fastest().abs()).times(0.5);
        } else {
            Term top = left.fastest().twiceMax(right.fastest());
            Term bottom = left.slowest()
                    .plus(right.slowest())
                    .minus(left.slowest().minus(right.slowest()).abs());
            speed = top.minus(bottom)
                    .times(0.25)
                    .plus(top.plus(bottom).times(0.25).minus(v).abs());
        }
        Term damping = damped ? speed : Term.ZERO;
        IntFunction<Term> flux = k -> left.flux()
                .get(k)
                .plus(right.flux().get(k))
                .minus(v.times(l.get(k).plus(r.get(k))))
                .minus(damping.times(r.get(k).minus(l.get(k))))
                .times(0.5);
        return new Flow(Term.list(l.size(), flux), speed);
    }

    @Override
    public Term faster(Term soFar, Term speed) {
        return speed.twiceMax(soFar).times(0.5);
    }
}
