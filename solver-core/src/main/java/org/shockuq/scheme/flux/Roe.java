package org.shockuq.scheme.flux;

import java.util.List;
import java.util.Optional;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * Roe's flux (1981) for a quadratic scalar law, whose jumps move at the mean s of the two wave speeds, less the face's v:
 * F = f(l) − v l + ½ (s − a)(r − l), with a = |s|. That is Godunov's flux, except in a fan that opens across the face.
 * There a is raised to half the rise in speed, which keeps the entropy condition.
 */
final class Roe implements NumericalFlux {
    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        List<Term> l = face.left().conserved();
        Physics.FluxAndSpeeds left = stencil.physics().waves(face.left());
        Term rightSpeed = stencil.physics().waves(face.right()).fastest();
        Term twiceMean = rightSpeed
                .plus(left.fastest())
                .minus(stencil.velocity().apply(0).times(2));
        Term twiceDamping = twiceMean.abs().max(rightSpeed.minus(left.fastest()));
        Term correction = twiceMean
                .minus(twiceDamping)
                .times(face.right().conserved().get(0).minus(l.get(0)).times(0.25));
        return new Flow(List.of(stencil.throughFace(l, left.flux()).get(0).plus(correction)), twiceDamping.times(0.5));
    }
}
