/** Unbiased statistics from many draws of a surrogate and a few full solves. */
@NullMarked
package org.shockuq.method.multifidelity;

import org.jspecify.annotations.NullMarked;
