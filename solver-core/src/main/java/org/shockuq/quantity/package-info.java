/** The numbers that a study is decided by, such as a greatest depth or an arrival time, and their place in a solution. */
@NullMarked
package org.shockuq.quantity;

import org.jspecify.annotations.NullMarked;
