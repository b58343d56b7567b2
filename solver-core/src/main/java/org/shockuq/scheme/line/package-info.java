/** The arrays in which the operator holds a line of cells, and the terms that stand for them. */
@NullMarked
package org.shockuq.scheme.line;

import org.jspecify.annotations.NullMarked;
