package org.shockuq.scheme.flux;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.shockuq.equation.Physics;
import org.shockuq.equation.ShallowLayer;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * The flux of Harten, Lax and van Leer (1983), which puts one state between the slowest wave and the fastest. For shallow
 * water, whose only contact is the shear wave, it is the HLLC flux once the flow across the line is upwinded.
 *
 * @param keepsShear whether shallow water's flow across the line goes with its mass (Toro, 2001)
 */
record Hll(boolean keepsShear) implements NumericalFlux {
    /** Keeps 0/0 away where nothing moves. */
    private static final Term CREEPING = Term.of(1e-150);

    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        List<Term> l = face.left().conserved();
        List<Term> r = face.right().conserved();
        Physics.FluxAndSpeeds left = stencil.physics().waves(face.left());
        Physics.FluxAndSpeeds right = stencil.physics().waves(face.right());
        Speeds speeds = Speeds.of(left, right).relativeTo(stencil.velocity().apply(0));
        Term ahead = speeds.fastest().max(CREEPING);
        Term back = speeds.slowest().negated().max(CREEPING);
        // Adds NaN where the right state has no waves, which the bounds would pass over.
        Term inverse = Term.ONE.over(ahead.plus(back)).plus(right.fastest().zeroIfFinite());
        Term leftShare = ahead.times(inverse);
        Term rightShare = back.times(inverse);
        Term damping = ahead.times(back).times(inverse);
        List<Term> leftFlux = stencil.throughFace(l, left.flux());
        List<Term> rightFlux = stencil.throughFace(r, right.flux());
        IntFunction<Term> flux = k -> leftShare
                .times(leftFlux.get(k))
                .plus(rightShare.times(rightFlux.get(k)))
                .minus(damping.times(r.get(k).minus(l.get(k))));
        List<Term> all = Term.list(l.size(), flux);
        if (keepsShear && stencil.physics() instanceof ShallowLayer && l.size() > 2) {
            Term mass = all.get(0);
            List<Term> upwind = mass.above(Term.ZERO)
                    .choose(face.left().primitive(), face.right().primitive());
            all = Physics.with(all, 2, mass.times(upwind.get(2)));
        }
        return new Flow(all, speeds.greatest());
    }
}
