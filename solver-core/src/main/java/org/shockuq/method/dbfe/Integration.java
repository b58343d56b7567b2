package org.shockuq.method.dbfe;

import java.util.List;
import org.shockuq.math.Matrix;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.surrogate.Expansion;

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

    /** What a checkpoint needs of the state. */
    List<double[][]> saved() {
        return factors.toArrays();
    }

    /** Goes on from what was {@link #saved}. */
    void resume(List<double[][]> saved) {
        resume(Factors.ofArrays(saved, system.nodes().count()));
    }

    /** The present solution. */
    Expansion expansion() {
        return reported().expansion(system);
    }
}
