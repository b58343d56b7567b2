package org.shockuq.fit;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.math.Numbers;
import org.shockuq.math.Simd;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;

/** Where a surrogate's solves are made. */
public enum NodeDesign {
    /** For cheap solves: many nodes, drawn towards the tails and weighted. */
    WEIGHTED,
    /** For dear ones: few nodes, of which a larger set begins with any smaller one, so that no solve is wasted. */
    NESTED;

    /** The nodes of a first attempt. */
    public int firstCount(InputSpace inputs) {
        int dimension = inputs.varying().length;
        return this == WEIGHTED
                ? Nodes.defaultCount(inputs)
                : Math.max(Numbers.clamp(16 * dimension, LANES, 64), Simd.padded(2 * (dimension + 1)));
    }

    public Nodes nodes(InputSpace inputs, int count, long seed) {
        return this == WEIGHTED
                ? Nodes.forRegression(inputs, count, seed)
                : Nodes.even(Sampler.evenCover(inputs, count, Seeds.derive(seed, Seeds.Use.NODES)));
    }

    /** The most terms of a Galerkin basis whose nodes are left to choose. */
    public int galerkinTerms() {
        return this == WEIGHTED ? 256 : 64;
    }

    /** Nodes for a Galerkin projection on so many terms of a degree. */
    public Nodes forGalerkin(InputSpace inputs, int degree, int terms, long seed) {
        return this == WEIGHTED
                ? Nodes.forGalerkin(inputs, degree, terms, seed)
                : Nodes.fewestForGalerkin(inputs, degree, terms, seed);
    }
}
