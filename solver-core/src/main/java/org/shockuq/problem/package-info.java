/** The validated, immutable statement of a stochastic problem, and its values at given inputs. */
@NullMarked
package org.shockuq.problem;

import org.jspecify.annotations.NullMarked;
