package org.shockuq.scheme.flux;

import org.shockuq.equation.Physics;
import org.shockuq.kernel.Term;

/** Bounds on the speeds of the waves that leave a face. */
record Speeds(Term slowest, Term fastest) {
    /** Those of both states (Davis, 1988). */
    static Speeds of(Physics.FluxAndSpeeds left, Physics.FluxAndSpeeds right) {
        return new Speeds(left.slowest().min(right.slowest()), left.fastest().max(right.fastest()));
    }

    /** As a face that moves at v sees them. */
    Speeds relativeTo(Term v) {
        return new Speeds(slowest.minus(v), fastest.minus(v));
    }

    Term greatest() {
        return fastest.max(slowest.negated());
    }
}
