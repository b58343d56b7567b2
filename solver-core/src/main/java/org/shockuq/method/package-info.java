/** The methods. Each ends as an {@link org.shockuq.problem.Ensemble}; this package holds only how they share out work. */
@NullMarked
package org.shockuq.method;

import org.jspecify.annotations.NullMarked;
