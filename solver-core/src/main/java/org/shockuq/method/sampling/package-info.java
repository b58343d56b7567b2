/** Full solves for library users, and the sums over samples that estimators ask for. */
@NullMarked
package org.shockuq.method.sampling;

import org.jspecify.annotations.NullMarked;
