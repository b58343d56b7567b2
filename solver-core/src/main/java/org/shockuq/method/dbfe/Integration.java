package org.shockuq.method.dbfe;

import org.shockuq.math.Matrix;
import org.shockuq.method.galerkin.NodeSystem;

/** A time integrator that keeps a {@link NodeSystem}'s state at low rank. */
abstract class Integration {
    final NodeSystem system;
    final RankTruncation truncation;

    /** The current factors, in whatever basis the integrator carries them. */
    Factors factors = new Factors(new double[0], new Matrix(0, 0), new Matrix(0, 0));

    Integration(NodeSystem system, DbfeSettings settings) {
        this.system = system;
        this.truncation = new RankTruncation(system, settings.rankFor(system.problem()), settings.tolerance());
    }

    /** Takes up a state that was written from outside: the initial one, or one in a new frame. */
    abstract void restart();

    /** Goes towards {@code target}, and returns the number of time steps that it took. */
    abstract int advance(double target);

    /** The current factors with orthonormal modes, as they are reported. */
    Factors reported() {
        return factors;
    }

    /** Goes on from the given factors. */
    void resume(Factors saved) {
        factors = saved;
        factors.writeInto(system.state(), system.nodes().weights());
    }
}
