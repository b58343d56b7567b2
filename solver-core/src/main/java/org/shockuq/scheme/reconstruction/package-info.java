/** Reconstructions: from cell averages to the states at each cell's faces. */
@NullMarked
package org.shockuq.scheme.reconstruction;

import org.jspecify.annotations.NullMarked;
