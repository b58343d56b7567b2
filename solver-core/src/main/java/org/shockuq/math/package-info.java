/** Orthogonal polynomials, quadrature and dense kernels. */
@NullMarked
package org.shockuq.math;

import org.jspecify.annotations.NullMarked;
