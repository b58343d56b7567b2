package org.shockuq.method.dbfe;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.method.surrogate.Expansion;

/**
 * Full steps of the problem's own scheme at the nodes, then a truncation. Its order is the scheme's.
 *
 * <p>On land the factors only describe the state, which keeps its full rank: see {@link NodeSystem#isOnLand}.
 */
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
        if (system.isOnLand()) {
            factors = saved;
        } else {
            super.resume(saved);
        }
        system.limit();
    }

    @Override
    List<double[][]> saved() {
        return system.isOnLand()
                ? Stream.concat(
                                super.saved().stream(),
                                Stream.<double[][]>of(system.state().toRows()))
                        .toList()
                : super.saved();
    }

    @Override
    void resume(List<double[][]> saved) {
        if (system.isOnLand()) {
            double[][] rows = saved.get(saved.size() - 1);
            IntStream.range(0, rows.length).forEach(row -> system.state().setRow(row, rows[row]));
        }
        super.resume(saved);
    }

    @Override
    Expansion expansion() {
        return system.isOnLand()
                ? Expansion.ofStates(
                        system.problem().grid(),
                        system.nodes(),
                        system.state().transposed().toRows())
                : super.expansion();
    }
}
