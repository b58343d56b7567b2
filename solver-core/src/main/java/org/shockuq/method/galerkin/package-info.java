/** What DBFE and gPC share: the one spatial operator applied at every stochastic node, and projected. */
@NullMarked
package org.shockuq.method.galerkin;

import org.jspecify.annotations.NullMarked;
