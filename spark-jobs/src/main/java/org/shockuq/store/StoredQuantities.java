package org.shockuq.store;

import java.util.List;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.ChaosSeries;
import org.shockuq.fit.NearNodes;
import org.shockuq.fit.RadialTerms;
import org.shockuq.fit.Response;
import org.shockuq.math.Matrix;

/** quantity-surrogate.json as format 1 defines it. These records never change, whatever becomes of the solver's. */
record StoredQuantities(int formatVersion, List<StoredSeries> parts) {
    record StoredSeries(
            int[][] degrees,
            double[][] coefficients,
            double trustedNorm,
            double[] lower,
            double[] upper,
            double[][] points,
            double[][] values) {}

    static StoredQuantities of(List<ChaosSeries> parts) {
        return new StoredQuantities(
                1,
                parts.stream()
                        .map(s -> new StoredSeries(
                                s.series().basis().degrees(),
                                s.series().coefficients().toRows(),
                                s.trustedNorm(),
                                s.lower(),
                                s.upper(),
                                s.near().points(),
                                s.near().values()))
                        .toList());
    }

    List<ChaosSeries> restored() {
        return parts.stream()
                .map(p -> new ChaosSeries(
                        new Response(new ChaosBasis(p.degrees), RadialTerms.NONE, Matrix.ofRows(p.coefficients)),
                        p.trustedNorm,
                        p.lower,
                        p.upper,
                        new NearNodes(p.points, p.values)))
                .toList();
    }
}
