/** Distributions, covariance kernels, Karhunen-Loève expansions and samplers. */
@NullMarked
package org.shockuq.random;

import org.jspecify.annotations.NullMarked;
