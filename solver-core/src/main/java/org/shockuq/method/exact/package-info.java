/** The exact solution of inviscid Burgers. */
@NullMarked
package org.shockuq.method.exact;

import org.jspecify.annotations.NullMarked;
