/** Surrogates of fields in a plane: aligned where that helps, brought to low rank, and fitted in the inputs. */
@NullMarked
package org.shockuq.surrogate.plane;

import org.jspecify.annotations.NullMarked;
