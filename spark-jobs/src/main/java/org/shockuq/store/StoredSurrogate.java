package org.shockuq.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.method.surrogate.Expansion;
import org.shockuq.method.surrogate.Snapshot;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.Spline;
import org.shockuq.reprojection.Pieces;

/**
 * surrogate.json. The records of format 1 never change, whatever becomes of the solver's.
 *
 * @param additions since format 2, one for each snapshot
 */
public record StoredSurrogate(
        int formatVersion,
        Snapshots surrogate,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Addition> additions) {
    /** Format 2 adds splines, limits and frames of more cells than the grid's, and keeps the mass of a state that it makes admissible. */
    static final int FORMAT = 2;

    record Addition(double[][] centres, double[] scales, double[][] limits) {}

    /** All of a surrogate of format 1. */
    public record Snapshots(List<Entry> snapshots) {
        public Surrogate restored() {
            return new Surrogate(
                    snapshots.stream().map(entry -> snapshot(entry, null)).toList());
        }
    }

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
        Snapshots snapshots = new Snapshots(entries.toList());
        return new StoredSurrogate(
                FORMAT,
                snapshots,
                surrogate.snapshots().stream()
                        .map(snapshot -> new Addition(
                                snapshot.spline().centres(),
                                snapshot.spline().scales(),
                                snapshot.cleanup().limits()))
                        .toList());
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
        List<Addition> local = additions;
        return local == null
                ? surrogate.restored()
                : new Surrogate(IntStream.range(0, local.size())
                        .mapToObj(time -> snapshot(surrogate.snapshots.get(time), local.get(time)))
                        .toList());
    }

    private static Snapshot snapshot(Entry entry, @Nullable Addition added) {
        Modal e = entry.expansion;
        Piecewise p = entry.pieces;
        Clean c = entry.cleanup;
        return new Snapshot(
                new ChaosBasis(entry.basis.degrees),
                added == null ? Spline.NONE : new Spline(added.centres, added.scales),
                e == null ? null : new Expansion(e.anchors, e.positions, e.mean, e.modes, e.amplitudes),
                p == null ? null : new Pieces(p.lambda, p.smear, p.fronts, p.series),
                new Snapshot.Cleanup(
                        c.trustedNorm,
                        c.steepening,
                        c.rippleHeights,
                        added == null ? new double[0][] : added.limits,
                        c.means,
                        c.safeState,
                        added != null));
    }
}
