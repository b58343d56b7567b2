/** The outputs. Each is one class: what it accumulates from the samples, writes and draws. */
@NullMarked
package org.shockuq.output;

import org.jspecify.annotations.NullMarked;
