/** Meshes whose faces move with the fronts, and the remap between meshes. */
@NullMarked
package org.shockuq.scheme.moving;

import org.jspecify.annotations.NullMarked;
