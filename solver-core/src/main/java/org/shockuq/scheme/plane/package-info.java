/** Two dimensions, as sweeps of the line operator along x and y. */
@NullMarked
package org.shockuq.scheme.plane;

import org.jspecify.annotations.NullMarked;
