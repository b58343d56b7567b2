/** What lies between the cells of a site: walls, crests that the cells are too coarse to show, and transects. */
@NullMarked
package org.shockuq.scheme.terrain;

import org.jspecify.annotations.NullMarked;
