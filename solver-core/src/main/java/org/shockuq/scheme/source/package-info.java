/** The terms on the right-hand side of a conservation law. */
@NullMarked
package org.shockuq.scheme.source;

import org.jspecify.annotations.NullMarked;
