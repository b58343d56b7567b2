package org.shockuq.store;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.method.surrogate.Expansion;
import org.shockuq.method.surrogate.Snapshot;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.random.ChaosBasis;
import org.shockuq.reprojection.Pieces;

/** surrogate.json as format 1 defines it. These records never change, whatever becomes of the solver's. */
record StoredSurrogate(int formatVersion, Snapshots surrogate) {
    record Snapshots(List<Entry> snapshots) {}

    record Entry(
            Basis basis,
            @Nullable Modal expansion,
            @Nullable Piecewise pieces,
            Clean cleanup) {}

    record Basis(int[][] degrees) {}

    record Modal(
            int[] anchors, double[][] positions, double[] mean, double @Nullable [][] modes, double[][] amplitudes) {}

    record Piecewise(double lambda, double smear, double[][] fronts, double[][][][] series) {}

    record Clean(double trustedNorm, double steepening, double[] rippleHeights, double[][] means, double[] safeState) {}

    static StoredSurrogate of(Surrogate surrogate) {
        Stream<Entry> entries = surrogate.snapshots().stream().map(StoredSurrogate::entry);
        return new StoredSurrogate(1, new Snapshots(entries.toList()));
    }

    private static Entry entry(Snapshot snapshot) {
        Expansion e = snapshot.expansion();
        Pieces p = snapshot.pieces();
        Snapshot.Cleanup c = snapshot.cleanup();
        return new Entry(
                new Basis(snapshot.basis().degrees()),
                e == null ? null : new Modal(e.anchors(), e.positions(), e.mean(), e.modes(), e.amplitudes()),
                p == null ? null : new Piecewise(p.lambda(), p.smear(), p.fronts(), p.series()),
                new Clean(c.trustedNorm(), c.steepening(), c.rippleHeights(), c.means(), c.safeState()));
    }

    Surrogate restored() {
        return new Surrogate(
                surrogate.snapshots.stream().map(StoredSurrogate::snapshot).toList());
    }

    private static Snapshot snapshot(Entry entry) {
        Modal e = entry.expansion;
        Piecewise p = entry.pieces;
        Clean c = entry.cleanup;
        return new Snapshot(
                new ChaosBasis(entry.basis.degrees),
                e == null ? null : new Expansion(e.anchors, e.positions, e.mean, e.modes, e.amplitudes),
                p == null ? null : new Pieces(p.lambda, p.smear, p.fronts, p.series),
                new Snapshot.Cleanup(c.trustedNorm, c.steepening, c.rippleHeights, c.means, c.safeState));
    }
}
