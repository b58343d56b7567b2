package org.shockuq.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.RadialTerms;
import org.shockuq.fronts.Pieces;
import org.shockuq.surrogate.Expansion;
import org.shockuq.surrogate.line.Snapshot;

/**
 * surrogate.json. These records never change, whatever becomes of the solver's.
 *
 * @param additions one for each snapshot
 */
record StoredSurrogate(int formatVersion, Snapshots surrogate, List<Addition> additions) {

    static final int FORMAT = 2;

    /** {@code byVariable} is the opposite of {@link Snapshot.Cleanup#asSystem}. */
    record Addition(
            double[][] centres,
            double[] scales,
            double[][] limits,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean byVariable) {}

    record Snapshots(List<StoredSnapshot> snapshots) {}

    record StoredSnapshot(
            Basis basis,
            @Nullable Modal expansion,
            @Nullable Piecewise pieces,
            Clean cleanup) {}

    record Basis(int[][] degrees) {}

    record Modal(
            int[] anchors, double[][] positions, double[] mean, double @Nullable [][] modes, double[][] amplitudes) {}

    record Piecewise(double lambda, double smear, double[][] fronts, double[][][][] series) {}

    record Clean(double trustedNorm, double steepening, double[] rippleHeights, double[][] means, double[] safeState) {}

    static StoredSurrogate of(List<Snapshot> snapshots) {
        return new StoredSurrogate(
                FORMAT,
                new Snapshots(snapshots.stream().map(StoredSurrogate::entry).toList()),
                snapshots.stream()
                        .map(snapshot -> new Addition(
                                snapshot.spline().centres(),
                                snapshot.spline().scales(),
                                snapshot.cleanup().limits(),
                                !snapshot.cleanup().asSystem()))
                        .toList());
    }

    private static StoredSnapshot entry(Snapshot snapshot) {
        Expansion e = snapshot.expansion();
        Pieces p = snapshot.pieces();
        Snapshot.Cleanup c = snapshot.cleanup();
        return new StoredSnapshot(
                new Basis(snapshot.basis().degrees()),
                e == null ? null : new Modal(e.anchors(), e.positions(), e.mean(), e.modes(), e.amplitudes()),
                p == null ? null : new Piecewise(p.lambda(), p.smear(), p.fronts(), p.series()),
                new Clean(c.trustedNorm(), c.steepening(), c.rippleHeights(), c.means(), c.safeState()));
    }

    List<Snapshot> restored() {
        return IntStream.range(0, additions.size())
                .mapToObj(time -> snapshot(surrogate.snapshots.get(time), additions.get(time)))
                .toList();
    }

    private static Snapshot snapshot(StoredSnapshot entry, Addition added) {
        Modal e = entry.expansion;
        Piecewise p = entry.pieces;
        Clean c = entry.cleanup;
        return new Snapshot(
                new ChaosBasis(entry.basis.degrees),
                new RadialTerms(RadialTerms.Falloff.CUBIC, added.centres, added.scales),
                e == null ? null : new Expansion(e.anchors, e.positions, e.mean, e.modes, e.amplitudes),
                p == null ? null : new Pieces(p.lambda, p.smear, p.fronts, p.series),
                new Snapshot.Cleanup(
                        c.trustedNorm,
                        c.steepening,
                        c.rippleHeights,
                        added.limits,
                        c.means,
                        c.safeState,
                        !added.byVariable));
    }
}
