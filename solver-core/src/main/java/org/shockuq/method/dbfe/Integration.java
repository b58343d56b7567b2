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

    /** Makes these factors the state. */
    final void adopt(Factors next) {
        factors = next;
        factors.writeInto(system.state(), system.nodes().weights());
    }

    /** What a checkpoint needs of the state: the three factors, and whatever an integrator adds. */
    List<double[][]> saved() {
        return List.of(
                new double[][] {factors.mean()},
                factors.modes().toRows(),
                factors.amplitudes().toRows());
    }

    /** Goes on from what was {@link #saved}. */
    void resume(List<double[][]> saved) {
        double[] mean = saved.get(0)[0];
        Matrix amplitudes = Matrix.ofRows(saved.get(2), system.nodes().count());
        adopt(new Factors(mean, Matrix.ofRows(saved.get(1), mean.length), amplitudes));
    }

    /** The present solution. */
    Expansion expansion() {
        return reported().expansion(system);
    }
}
