/** A run from its plan to its published folder, and studies of several runs. */
@NullMarked
package org.shockuq.run;

import org.jspecify.annotations.NullMarked;
