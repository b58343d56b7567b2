/** Where a run's work is done and saved: the executors, the checkpoints, and the one loop that resumes. */
@NullMarked
package org.shockuq.run.work;

import org.jspecify.annotations.NullMarked;
