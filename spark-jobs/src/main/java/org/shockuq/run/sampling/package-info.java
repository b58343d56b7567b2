/** The job that draws every result's samples, and tallies them. */
@NullMarked
package org.shockuq.run.sampling;

import org.jspecify.annotations.NullMarked;
