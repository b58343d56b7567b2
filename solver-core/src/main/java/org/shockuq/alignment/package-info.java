/** Smooth displacements under which solutions with their fronts in different places look alike. Nothing here detects a front. */
@NullMarked
package org.shockuq.alignment;

import org.jspecify.annotations.NullMarked;
