/** Collocation: the reprojection fed by full solves. */
@NullMarked
package org.shockuq.method.collocation;

import org.jspecify.annotations.NullMarked;
