/** What a user chooses of the discretisation: the grid, the scheme and the time integrator. */
@NullMarked
package org.shockuq.scheme;

import org.jspecify.annotations.NullMarked;
