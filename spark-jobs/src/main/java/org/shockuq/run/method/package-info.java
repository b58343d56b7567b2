/** One class for each method, with its keys and its advice; and the catalogue that reads a case into a plan. */
@NullMarked
package org.shockuq.run.method;

import org.jspecify.annotations.NullMarked;
