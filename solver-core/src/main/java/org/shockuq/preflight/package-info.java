/** Checks that refuse a problem which is bound to fail or to mislead. */
@NullMarked
package org.shockuq.preflight;

import org.jspecify.annotations.NullMarked;
