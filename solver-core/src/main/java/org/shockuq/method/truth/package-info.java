/** The true solution as finer grids show it, and errors against it. */
@NullMarked
package org.shockuq.method.truth;

import org.jspecify.annotations.NullMarked;
