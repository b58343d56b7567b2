/** The states beyond the ends of a line, also where a boundary gives only some of their values. */
@NullMarked
package org.shockuq.scheme.boundary;

import org.jspecify.annotations.NullMarked;
