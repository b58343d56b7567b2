/** A method's solution at its nodes, from which a surrogate is made. */
@NullMarked
package org.shockuq.surrogate;

import org.jspecify.annotations.NullMarked;
