/** The true solution as finer grids show it, and errors against it. */
@NullMarked
package org.shockuq.verify;

import org.jspecify.annotations.NullMarked;
