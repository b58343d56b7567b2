/** The Spark jobs: building surrogates, sampling every method, and turning the tallies into result files. */
@NullMarked
package org.shockuq.job;

import org.jspecify.annotations.NullMarked;
