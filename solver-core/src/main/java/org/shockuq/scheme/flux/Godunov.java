package org.shockuq.scheme.flux;

import java.util.List;
import java.util.Optional;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * Godunov's flux for a scalar law, in Osher's form (1984). At a face that moves at v, F is the least value of
 * f(u) − v u between the two states if they rise from left to right, and the greatest if they fall.
 */
final class Godunov implements NumericalFlux {
    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        Physics.FluxAndSpeeds left = stencil.physics().waves(face.left());
        Physics.FluxAndSpeeds right = stencil.physics().waves(face.right());
        Term l = face.left().conserved().get(0);
        Term r = face.right().conserved().get(0);
        Term v = stencil.velocity().apply(0);
        Term leftFlux = stencil.throughFace(List.of(l), left.flux()).get(0);
        Term rightFlux = stencil.throughFace(List.of(r), right.flux()).get(0);
        Term leftSpeed = left.fastest().minus(v);
        Term rightSpeed = right.fastest().minus(v);
        // A sonic point, on the parabola with these two slopes: exact for a quadratic flux.
        Term sonic = leftFlux.plus(leftSpeed
                .times(0.5)
                .times(leftSpeed)
                .over(leftSpeed.minus(rightSpeed))
                .times(r.minus(l)));
        Term inner = leftSpeed.max(rightSpeed.negated()).below(Term.ZERO).choose(sonic, leftFlux);
        // The sign turns a search for the greatest into one for the least.
        Term sign = l.atMost(r).choose(Term.ONE, Term.of(-1));
        Term least = sign.times(inner);
        if (fan.isPresent()) {
            // The samples also bound the parabola, which is poor over a large jump that has a kink.
            Term sampled = sign.times(fan.get().extremeFlux()).min(sign.times(leftFlux));
            least = fan.get().peaksBetween(l, r).choose(sampled, least.max(sampled));
        }
        Term flux = sign.times(least.min(sign.times(rightFlux)));
        Term speed = fan.map(inside -> inside.greatestSpeed(left, right, v))
                .orElse(leftSpeed.abs().max(rightSpeed.abs()));
        // The choices pass over a NaN on the right.
        return new Flow(List.of(flux), speed.plus(rightFlux.zeroIfFinite()));
    }
}
