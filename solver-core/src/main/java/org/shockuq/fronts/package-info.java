/** Finding fronts, following them from one realisation to the next, and Gegenbauer reprojection between them. */
@NullMarked
package org.shockuq.fronts;

import org.jspecify.annotations.NullMarked;
