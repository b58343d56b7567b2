/** Fields that are known: maps of pixels and of shapes. */
@NullMarked
package org.shockuq.random.map;

import org.jspecify.annotations.NullMarked;
