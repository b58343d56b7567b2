/** Multilevel Monte Carlo. */
@NullMarked
package org.shockuq.method.multilevel;

import org.jspecify.annotations.NullMarked;
