/** Intrusive stochastic Galerkin in a fixed polynomial chaos. */
@NullMarked
package org.shockuq.method.gpc;

import org.jspecify.annotations.NullMarked;
