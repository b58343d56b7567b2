/** The grid, boundaries, the finite-volume operator, the moving frame and the time steppers. */
@NullMarked
package org.shockuq.scheme;

import org.jspecify.annotations.NullMarked;
