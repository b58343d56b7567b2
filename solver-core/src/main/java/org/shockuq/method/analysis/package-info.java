/** Results that are drawn from any method's realisations: where the shocks are, and which inputs matter. */
@NullMarked
package org.shockuq.method.analysis;

import org.jspecify.annotations.NullMarked;
