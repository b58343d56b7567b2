/** The finite-volume operator, put together from its parts, and its time stepper. */
@NullMarked
package org.shockuq.scheme.operator;

import org.jspecify.annotations.NullMarked;
