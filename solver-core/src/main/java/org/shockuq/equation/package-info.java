/** The flux, wave speeds and admissible states of each conservation law. */
@NullMarked
package org.shockuq.equation;

import org.jspecify.annotations.NullMarked;
