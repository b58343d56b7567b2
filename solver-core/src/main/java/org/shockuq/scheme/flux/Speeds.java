package org.shockuq.scheme.flux;

import java.util.Optional;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Term;

/** Bounds on the speeds of the waves that leave a face. */
record Speeds(Term slowest, Term fastest) {
    static Speeds of(Term only) {
        return new Speeds(only, only);
    }

    static Speeds of(Physics.Waves waves) {
        return new Speeds(waves.slowest(), waves.fastest());
    }

    /** Those of both states (Davis, 1988), and of the fan between them if there is one. */
    static Speeds of(Physics.Waves left, Physics.Waves right, Optional<RiemannFan> fan) {
        Speeds ends = of(left).and(of(right));
        return fan.map(inside -> ends.and(inside.speeds())).orElse(ends);
    }

    Speeds and(Speeds other) {
        return new Speeds(slowest.min(other.slowest), fastest.max(other.fastest));
    }

    /** As a face that moves at v sees them. */
    Speeds relativeTo(Term v) {
        return new Speeds(slowest.minus(v), fastest.minus(v));
    }

    Term greatest() {
        return fastest.max(slowest.negated());
    }
}
