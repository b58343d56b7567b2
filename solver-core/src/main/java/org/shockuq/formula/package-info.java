/** Users' formulas: parse, differentiate, evaluate over arrays. A formula can do arithmetic and nothing else. */
@NullMarked
package org.shockuq.formula;

import org.jspecify.annotations.NullMarked;
