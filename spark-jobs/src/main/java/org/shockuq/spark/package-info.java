/** Transport: the Spark application, and sending records to its tasks and back. It knows nothing of cases. */
@NullMarked
package org.shockuq.spark;

import org.jspecify.annotations.NullMarked;
