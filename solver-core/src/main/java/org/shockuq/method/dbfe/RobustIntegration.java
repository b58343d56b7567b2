package org.shockuq.method.dbfe;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.scheme.Domain;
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
        this.stepsPerTruncation = settings.rank() > 0 || (settings.degree() > 0 && !system.projectsEachRate())
                ? 1
                : STEPS_PER_ADAPTATION * system.problem().domain().dimensions();
        this.untruncated = settings.rank() == 0
                        && settings.degree() == 0
                        && system.problem().isConstrained()
                ? system.state().copy()
                : null;
    }

    @Override
    void restart() {
        resume(truncation.first());
    }

    @Override
    int advance(double target) {
        int steps = system.advance(target, stepsOfLeg());
        system.requireFinite();
        resume(truncation.truncate(factors.amplitudes()));
        return steps;
    }

    /** At full rank a truncation discards nothing, and in a plane it costs as much as dozens of steps. So it is then made less often. */
    private int stepsOfLeg() {
        Domain domain = system.problem().domain();
        return system.isDearToTruncate()
                        && stepsPerTruncation > 1
                        && factors.modes().rows() >= system.nodes().count()
                ? Numbers.clamp(
                        2 * (int) (Math.sqrt(domain.cells()) / LEGS_AT_FULL_RANK / 2), stepsPerTruncation, LONGEST_LEG)
                : stepsPerTruncation;
    }

    @Override
    Factors reported() {
        return factors.biOrthogonal(system.nodes());
    }

    @Override
    void resume(Factors truncated) {
        if (system.isOnLand()) {
            factors = truncated;
            spared = true;
            system.limit();
        } else if (untruncated != null) {
            System.arraycopy(system.state().data(), 0, untruncated.data(), 0, untruncated.data().length);
            super.resume(truncated);
            spared = system.undoHarm(untruncated);
        } else {
            super.resume(truncated);
            system.limit();
        }
    }

    @Override
    List<double[][]> saved() {
        return spared
                ? Stream.concat(
                                super.saved().stream(),
                                Stream.<double[][]>of(system.state().toRows()))
                        .toList()
                : super.saved();
    }

    @Override
    void resume(List<double[][]> saved) {
        super.resume(Factors.ofArrays(saved, system.nodes().count()));
        spared = saved.size() > factors.toArrays().size();
        double[][] rows = saved.get(saved.size() - 1);
        IntStream.range(0, spared ? rows.length : 0)
                .forEach(row -> system.state().setRow(row, rows[row]));
        system.limit();
    }

    @Override
    Expansion expansion() {
        if (system.isOnLand()) {
            return Expansion.ofStates(
                    system.problem().domain().flattened(),
                    system.nodes(),
                    system.state().transposed().toRows());
        }
        return spared
                ? new RankTruncation(system, 0, CLOSE)
                        .first()
                        .biOrthogonal(system.nodes())
                        .expansion(system)
                : super.expansion();
    }
}
