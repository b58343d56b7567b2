package org.shockuq.method.dbfe;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.surrogate.Expansion;

/**
 * Full steps of the problem's own scheme at the nodes, then a truncation. Its order is the scheme's.
 *
 * <p>At an adapted rank, a node that the truncation would leave unphysical is spared it. So each node is as physical as a
 * full solve, and keeps its mass. On land all nodes are spared: see {@link NodeSystem#isOnLand}. A rank or a degree that
 * was asked for must hold at every node, so there a limiter takes the place of this.
 */
final class RobustIntegration extends Integration {
    /** A truncation costs more than a step, and an adapted rank can grow to hold several steps' change. These are for each axis. */
    private static final int STEPS_PER_ADAPTATION = 4;

    /** About so many legs then take the fastest wave across the domain. Checkpoints lie between legs, which bounds their steps. */
    private static final int LEGS_AT_FULL_RANK = 6;

    private static final int LONGEST_LEG = 64;

    /** The tolerance of an output in which nodes were spared. */
    private static final double CLOSE = 1e-6;

    private final int stepsPerTruncation;

    /** Room for the state before a truncation, where nodes may be spared one by one. */
    private final @Nullable Matrix untruncated;

    /** Whether the state holds more than the factors do. */
    private boolean spared;

    RobustIntegration(NodeSystem system, DbfeSettings settings) {
        super(system, settings);
        this.stepsPerTruncation = settings.rank() > 0 || (settings.degree() > 0 && system.takesTurns())
                ? 1
                : STEPS_PER_ADAPTATION * system.problem().domain().dimensions();
        boolean adapts = settings.rank() == 0 && settings.degree() == 0;
        this.untruncated =
                adapts && system.problem().isConstrained() ? system.state().copy() : null;
    }

    @Override
    void restart() {
        settle(truncation.first());
    }

    @Override
    int advance(double target) {
        int steps = system.advance(target, stepsOfLeg());
        system.requireFinite();
        settle(truncation.truncate(factors.amplitudes()));
        return steps;
    }

    /** At full rank a truncation discards nothing, and in a plane it costs as much as dozens of steps. So it is then made less often. */
    private int stepsOfLeg() {
        boolean fullRank = factors.modes().rows() >= system.nodes().count();
        int leg = 2 * (int) (Math.sqrt(system.problem().domain().cells()) / LEGS_AT_FULL_RANK / 2);
        return system.takesTurns() && stepsPerTruncation > 1 && fullRank
                ? Numbers.clamp(leg, stepsPerTruncation, LONGEST_LEG)
                : stepsPerTruncation;
    }

    @Override
    Factors reported() {
        return factors.biOrthogonal(system.nodes());
    }

    private void settle(Factors truncated) {
        if (system.isOnLand()) {
            factors = truncated;
            spared = true;
            system.limit();
        } else if (untruncated != null) {
            System.arraycopy(system.state().data(), 0, untruncated.data(), 0, untruncated.data().length);
            adopt(truncated);
            spared = system.undoHarm(untruncated);
        } else {
            adopt(truncated);
            system.limit();
        }
    }

    @Override
    List<double[][]> saved() {
        List<double[][]> saved = new ArrayList<>(super.saved());
        if (spared) {
            saved.add(system.state().toRows());
        }
        return saved;
    }

    @Override
    void resume(List<double[][]> saved) {
        super.resume(saved);
        // A spared state follows the three factors.
        spared = saved.size() > 3;
        for (int row = 0; spared && row < saved.get(3).length; row++) {
            system.state().setRow(row, saved.get(3)[row]);
        }
        system.limit();
    }

    @Override
    Expansion expansion() {
        if (system.isOnLand()) {
            double[][] states = system.state().transposed().toRows();
            return Expansion.ofStates(system.problem().domain().flattened(), system.nodes(), states);
        }
        Factors close = spared ? new RankTruncation(system, 0, CLOSE).first() : factors;
        return close.biOrthogonal(system.nodes()).expansion(system);
    }
}
