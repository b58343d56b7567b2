/** Regression in the random inputs, which serves the surrogates of fields and of quantities, and Sobol indices. */
@NullMarked
package org.shockuq.fit;

import org.jspecify.annotations.NullMarked;
