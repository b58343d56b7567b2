package org.shockuq.math;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Eigenvalues of a symmetric matrix in falling order, with their unit eigenvectors as rows. */
public record SymmetricEigen(double[] values, Matrix vectors) {
    public static SymmetricEigen of(Matrix symmetric) {
        int size = symmetric.rows();
        Matrix vectors = new Matrix(size, size);
        if (size == 0) {
            return new SymmetricEigen(new double[0], vectors);
        }
        DMatrixRMaj copy = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                copy.set(i, j, 0.5 * (symmetric.get(i, j) + symmetric.get(j, i)));
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, true, true);
        if (!solver.decompose(copy)) {
            throw new ArithmeticException("an eigenvalue problem did not converge");
        }
        int[] order = Doubles.order(size, i -> -solver.getEigenvalue(i).real);
        double[] values = Doubles.of(size, i -> solver.getEigenvalue(order[i]).real);
        for (int i = 0; i < size; i++) {
            vectors.setRow(i, solver.getEigenVector(order[i]).data);
        }
        return new SymmetricEigen(values, vectors);
    }
}
