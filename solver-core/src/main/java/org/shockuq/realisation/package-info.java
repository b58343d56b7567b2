/** Sets a problem up for the operator at one point of the input space: its initial state, its coefficients and its sides. */
@NullMarked
package org.shockuq.realisation;

import org.jspecify.annotations.NullMarked;
