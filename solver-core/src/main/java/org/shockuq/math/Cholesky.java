package org.shockuq.math;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Inverts positive definite matrices. EJML factorises small blocks, and all other work is products on the vector kernels. */
public final class Cholesky {
    private static final int BLOCK = 32;

    private Cholesky() {}

    /** Empty if the matrix is not positive definite. Only its lower triangle counts. */
    public static Optional<Matrix> inverse(Matrix positive) {
        return inverseFactor(positive).map(factor -> factor.transposeTimes(factor));
    }

    /** X = L⁻¹ for L Lᵀ = [A Bᵀ; B C]. With G = B X₁ᵀ, its blocks are X₁ of A, X₂ of C − G Gᵀ, and −X₂ G X₁. */
    private static Optional<Matrix> inverseFactor(Matrix positive) {
        int size = positive.rows();
        if (size <= BLOCK) {
            return ofBlock(positive);
        }
        int half = size / 2;
        return inverseFactor(positive.block(0, half, 0, half)).flatMap(upper -> {
            Matrix coupling = positive.block(half, size, 0, half).times(upper.transposed());
            Matrix rest = positive.block(half, size, half, size).add(-1, coupling.times(coupling.transposed()));
            return inverseFactor(rest)
                    .map(lower -> upper.beside(new Matrix(half, size - half))
                            .stackedOn(lower.times(coupling.times(upper))
                                    .scaled(-1)
                                    .beside(lower)));
        });
    }

    private static Optional<Matrix> ofBlock(Matrix positive) {
        // EJML reads the upper triangle, and leaves L in place of the matrix.
        DMatrixRMaj factor = new DMatrixRMaj(positive.transposed().toRows());
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
            return Optional.empty();
        }
        TriangularSolver_DDRM.invertLower(factor.data, factor.numRows);
        return Optional.of(Matrix.ofRows(factor.get2DData()));
    }
}
