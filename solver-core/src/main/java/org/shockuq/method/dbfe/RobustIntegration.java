package org.shockuq.method.dbfe;

import org.shockuq.method.galerkin.NodeSystem;

/** Full steps of the problem's own scheme at the nodes, then a truncation. Its order is the scheme's. */
final class RobustIntegration extends Integration {
    /** A truncation costs more than a step, and an adapted rank can grow to hold several steps' change. */
    private static final int STEPS_PER_ADAPTATION = 4;

    private final int stepsPerTruncation;

    RobustIntegration(NodeSystem system, DbfeSettings settings) {
        super(system, settings);
        this.stepsPerTruncation = settings.rank() == 0 ? STEPS_PER_ADAPTATION : 1;
    }

    @Override
    void restart() {
        resume(truncation.first());
    }

    @Override
    int advance(double target) {
        int steps = 0;
        for (; steps < stepsPerTruncation && system.time() < target; steps++) {
            system.step(target);
        }
        system.requireFinite();
        resume(truncation.truncate(factors.amplitudes()));
        return steps;
    }

    @Override
    Factors reported() {
        return factors.biOrthogonal(system.nodes());
    }

    @Override
    void resume(Factors saved) {
        super.resume(saved);
        system.limit();
    }
}
