/** Turns what earlier releases stored into today's records. */
@NullMarked
package org.shockuq.store.legacy;

import org.jspecify.annotations.NullMarked;
