/** The arrays in which the operator holds a line of cells, and the kernels that run over them. */
@NullMarked
package org.shockuq.scheme.line;

import org.jspecify.annotations.NullMarked;
