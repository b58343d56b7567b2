package org.shockuq.scheme.reconstruction;

import java.util.List;
import java.util.Optional;
import org.shockuq.equation.LayerOverBed;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Term;

/** Limited slopes, as the rise from a cell's average to its face, from the jumps Δ₋ and Δ₊ at the cell's two faces. */
final class Limiters {
    private Limiters() {}

    /** minmod(Δ₋, Δ₊, (Δ₋ + Δ₊)/4), the monotonised central limiter (van Leer, 1977). */
    static Term central(Term behind, Term ahead) {
        Term mean = behind.plus(ahead).times(0.25);
        return ifAlike(behind, ahead, gentler(gentler(behind, ahead), mean));
    }

    /** The same to round-off, without comparisons: 2 clamp(s, −m, m) = |s + m| − |s − m|, with m = 4 |minmod(Δ₋, Δ₊)|. */
    static Term centralQuickly(Term behind, Term ahead) {
        Term sum = behind.plus(ahead);
        Term agreement = sum.abs().minus(behind.minus(ahead).abs());
        Term bound = agreement.plus(agreement.abs());
        return sum.plus(bound).abs().minus(sum.minus(bound).abs()).times(0.125);
    }

    /** The given rise, or where {@code allowedSlope} is not negative, that share of minmod(Δ₋, Δ₊)/2. */
    static Term restrained(Term rise, Term behind, Term ahead, Optional<Term> allowedSlope) {
        return allowedSlope
                .map(share -> share.below(Term.ZERO).choose(rise, minmod(behind, ahead, share)))
                .orElse(rise);
    }

    /** A share of minmod(Δ₋, Δ₊)/2. */
    static Term minmod(Term behind, Term ahead, Term share) {
        return ifAlike(behind, ahead, gentler(behind, ahead)).times(share).times(0.5);
    }

    /**
     * The rises of water over a bed, with the surface's held so that the bed which they imply stays between its neighbours. At the
     * brink of a drop, the surface's own slope would otherwise raise a false sill.
     */
    static List<Term> withinBed(List<Term> rises, Field bed) {
        Term most = minmod(bed.here().minus(bed.at(-1)), bed.at(1).minus(bed.here()), Term.of(2));
        Term surface = LayerOverBed.height(rises)
                .max(rises.get(0).plus(most.min(Term.ZERO)))
                .min(rises.get(0).plus(most.max(Term.ZERO)));
        return Physics.with(rises, rises.size() - 1, surface);
    }

    private static Term ifAlike(Term behind, Term ahead, Term slope) {
        return behind.times(ahead).above(Term.ZERO).choose(slope, Term.ZERO);
    }

    private static Term gentler(Term a, Term b) {
        return b.abs().below(a.abs()).choose(b, a);
    }
}
