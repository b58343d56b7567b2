/** Stencil arithmetic that is written once, as terms, and compiled to vector loops or to plain ones. */
@NullMarked
package org.shockuq.kernel;

import org.jspecify.annotations.NullMarked;
