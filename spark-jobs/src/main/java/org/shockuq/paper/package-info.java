/** The experiments of Tagade and Choi's paper, with its claims and figures. */
@NullMarked
package org.shockuq.paper;

import org.jspecify.annotations.NullMarked;
