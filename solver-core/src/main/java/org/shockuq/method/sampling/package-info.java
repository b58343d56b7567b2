/** Full solves of single realisations, and the estimators that are built on them. */
@NullMarked
package org.shockuq.method.sampling;

import org.jspecify.annotations.NullMarked;
