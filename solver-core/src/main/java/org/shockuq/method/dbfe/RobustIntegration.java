package org.shockuq.method.dbfe;

import org.shockuq.math.Matrix;
import org.shockuq.method.galerkin.NodeSystem;

/** Full steps of the problem's own scheme at the nodes, then a truncation. Its order is the scheme's. */
final class RobustIntegration implements Integration {
    /** A truncation costs more than a step, and an adapted rank can grow to hold several steps' change. */
    private static final int STEPS_PER_ADAPTATION = 4;

    private final int stepsPerTruncation;
    private final NodeSystem system;
    private final RankTruncation truncation;
    private Factors factors;

    RobustIntegration(NodeSystem system, DbfeSettings settings) {
        this.system = system;
        this.stepsPerTruncation = settings.rank() == 0 ? STEPS_PER_ADAPTATION : 1;
        this.truncation = new RankTruncation(system, settings.rank(), settings.tolerance());
        this.factors = new Factors(new double[0], new Matrix(0, 0), new Matrix(0, 0));
    }

    @Override
    public void restart() {
        resume(truncation.first());
    }

    @Override
    public int advance(double target) {
        int steps = 0;
        for (; steps < stepsPerTruncation && system.time() < target; steps++) {
            system.step(target);
        }
        system.requireFinite();
        resume(truncation.truncate(factors.amplitudes()));
        return steps;
    }

    @Override
    public Factors factors() {
        return factors;
    }

    @Override
    public Factors reported() {
        return factors.biOrthogonal(system.nodes());
    }

    @Override
    public void resume(Factors saved) {
        factors = saved;
        factors.writeInto(system.state(), system.nodes().weights());
        system.limit();
    }
}
