/** Distributions, covariance kernels, Karhunen-Loève expansions, samplers and chaos bases. */
@NullMarked
package org.shockuq.random;

import org.jspecify.annotations.NullMarked;
