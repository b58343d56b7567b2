/** The surrogate of a line: fits of an expansion or of its Gegenbauer reprojection. */
@NullMarked
package org.shockuq.surrogate.line;

import org.jspecify.annotations.NullMarked;
