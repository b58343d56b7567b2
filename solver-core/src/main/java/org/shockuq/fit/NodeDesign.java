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

    /**
     * Nodes for a Galerkin projection on so many terms of a degree: a tensor Gauss rule where that is small and the inputs are
     * independent, else regression nodes. Cheap solves get the rule that is exact for a quadratic flux. Dear ones get that on which
     * the basis is just orthonormal, or three nodes for each term.
     */
    public Nodes forGalerkin(InputSpace inputs, int degree, int terms, long seed) {
        int dimension = inputs.varying().length;
        int perAxis;
        int count;
        int mostGauss;
        if (this == WEIGHTED) {
            // With one input, nodes are cheap, so there are enough to resolve the limiter's kinks as well as the flux.
            perAxis = dimension == 1 && inputs.isBounded() ? 4 * degree + 4 : (3 * degree) / 2 + 2;
            count = Math.min(
                    Nodes.MAX_COUNT, Math.max(Nodes.defaultCount(inputs), Integer.highestOneBit(8 * terms - 1)));
            mostGauss = Math.min(2 * count, Nodes.MAX_COUNT);
        } else {
            perAxis = dimension == 1 ? Math.max(LANES, 2 * degree) : degree + 1;
            count = Simd.padded(3 * terms);
            mostGauss = 4 * Math.max(terms, 2);
        }
        return inputs.correlated().isEmpty() && Math.pow(perAxis, dimension) <= mostGauss
                ? Nodes.gauss(inputs, perAxis)
                : Nodes.forRegression(inputs, count, seed);
    }
}
