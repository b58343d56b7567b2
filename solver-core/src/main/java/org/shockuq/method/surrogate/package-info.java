/** What DBFE, gPC and collocation end as: a stored expansion, its reprojection, and the check of its error. */
@NullMarked
package org.shockuq.method.surrogate;

import org.jspecify.annotations.NullMarked;
