/** Numerical fluxes: from the two states at each face to the cells' rates of change. */
@NullMarked
package org.shockuq.scheme.flux;

import org.jspecify.annotations.NullMarked;
