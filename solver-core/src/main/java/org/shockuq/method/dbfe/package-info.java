/** The dynamically bi-orthogonal field equations, in a fixed frame or one that follows the fronts. */
@NullMarked
package org.shockuq.method.dbfe;

import org.jspecify.annotations.NullMarked;
