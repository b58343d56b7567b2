/** The run folder: its versioned formats, and writing it so that a crash or a second run cannot corrupt it. */
@NullMarked
package org.shockuq.store;

import org.jspecify.annotations.NullMarked;
