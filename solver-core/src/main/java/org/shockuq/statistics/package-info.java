/** Mergeable moments and quantiles, and the error measures. */
@NullMarked
package org.shockuq.statistics;

import org.jspecify.annotations.NullMarked;
