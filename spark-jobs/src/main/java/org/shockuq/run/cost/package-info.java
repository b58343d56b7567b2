/** What a run will take in time and memory, known before anything is solved. */
@NullMarked
package org.shockuq.run.cost;

import org.jspecify.annotations.NullMarked;
