package org.shockuq.scheme.flux;

import java.util.List;
import java.util.Optional;
import org.shockuq.equation.IdealGas;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * The HLLC flux of Toro, Spruce and Speares (1994) for Euler's equations: two outer waves and the contact between them.
 * The numbers are those of the equations in chapter 10 of Toro, "Riemann Solvers and Numerical Methods".
 */
final class Hllc implements NumericalFlux {
    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        IdealGas gas = (IdealGas) stencil.physics();
        List<Term> l = face.left().primitive();
        List<Term> r = face.right().primitive();
        Term v = stencil.velocity().apply(0);

        // 1. The outer waves, bounded with the greater of the two speeds of sound: one root serves both. It is NaN
        // where either state is not physical.
        Term leftHeat = IdealGas.last(l).times(r.get(0));
        Term rightHeat = IdealGas.last(r).times(l.get(0));
        Term.Test leftIsHotter = leftHeat.above(rightHeat);
        Term pressure = leftIsHotter
                .choose(rightHeat, leftHeat)
                .below(Term.ZERO)
                .choose(Term.of(Double.NaN), leftIsHotter.choose(IdealGas.last(l), IdealGas.last(r)));
        Term sound = gas.gamma()
                .times(pressure)
                .over(leftIsHotter.choose(l.get(0), r.get(0)))
                .sqrt();
        Speeds speeds = new Speeds(
                l.get(1).min(r.get(1)).minus(sound), l.get(1).max(r.get(1)).plus(sound));

        // 2. The contact's speed, from the mass that crosses each outer wave (10.37).
        Term leftMass = l.get(0).times(speeds.slowest().minus(l.get(1)));
        Term rightMass = r.get(0).times(speeds.fastest().minus(r.get(1)));
        Term contact = IdealGas.last(r)
                .minus(IdealGas.last(l))
                .plus(leftMass.times(l.get(1)).minus(rightMass.times(r.get(1))))
                .over(leftMass.minus(rightMass));

        // 3. The side of the contact that the face lies on, and the jump across that side's outer wave (10.39).
        Term.Test onLeft = v.atMost(contact);
        List<Term> primitive = onLeft.choose(l, r);
        Term outer = onLeft.choose(speeds.slowest(), speeds.fastest());
        Physics.State state = gas.ofPrimitiveQuickly(primitive);
        List<Term> conserved = state.conserved();
        Term slip = contact.minus(primitive.get(1));
        Term compression = slip.over(outer.minus(contact));
        Term densityJump = primitive.get(0).times(compression);
        Term starMomentum = primitive.get(0).plus(densityJump).times(contact);
        List<Term> jump = IdealGas.like(
                primitive,
                densityJump,
                starMomentum.minus(conserved.get(1)),
                densityJump.times(IdealGas.across(primitive)),
                IdealGas.last(conserved)
                        .plus(IdealGas.last(primitive))
                        .times(compression)
                        .plus(starMomentum.times(slip)));

        // 4. That side's flux, and the jump if the wave has passed the face (10.38).
        Speeds relative = speeds.relativeTo(v);
        Term passing = onLeft.choose(
                relative.slowest().min(Term.ZERO), relative.fastest().max(Term.ZERO));
        List<Term> flux = stencil.throughFace(conserved, gas.waves(state).flux());
        return new Flow(Term.list(flux.size(), k -> flux.get(k).plus(passing.times(jump.get(k)))), relative.greatest());
    }
}
