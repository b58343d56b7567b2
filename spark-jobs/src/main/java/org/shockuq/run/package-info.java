/** Orchestration: the methods as a run sees them, the sampling job, and runs from start to publication. */
@NullMarked
package org.shockuq.run;

import org.jspecify.annotations.NullMarked;
