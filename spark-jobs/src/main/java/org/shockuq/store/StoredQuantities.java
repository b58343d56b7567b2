package org.shockuq.store;

import java.util.List;
import org.shockuq.method.surrogate.ChaosSeries;
import org.shockuq.method.surrogate.NearNodes;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.random.ChaosBasis;

/** quantity-surrogate.json as format 1 defines it. These records never change, whatever becomes of the solver's. */
record StoredQuantities(int formatVersion, List<Part> parts) {
    record Part(
            int[][] degrees,
            double[][] coefficients,
            double trustedNorm,
            double[] lower,
            double[] upper,
            double[][] points,
            double[][] values) {}

    static StoredQuantities of(QuantityFit fit) {
        return new StoredQuantities(
                1,
                fit.parts().stream()
                        .map(s -> new Part(
                                s.basis().degrees(),
                                s.coefficients(),
                                s.trustedNorm(),
                                s.lower(),
                                s.upper(),
                                s.near().points(),
                                s.near().values()))
                        .toList());
    }

    QuantityFit restored() {
        return new QuantityFit(
                parts.stream()
                        .map(p -> new ChaosSeries(
                                new ChaosBasis(p.degrees),
                                p.coefficients,
                                p.trustedNorm,
                                p.lower,
                                p.upper,
                                new NearNodes(p.points, p.values)))
                        .toList(),
                List.of());
    }
}
