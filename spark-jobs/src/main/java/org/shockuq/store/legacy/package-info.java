/** Turns what earlier releases stored into today's records. Nothing else knows what they did. */
@NullMarked
package org.shockuq.store.legacy;

import org.jspecify.annotations.NullMarked;
