/** The entry point for programs that use the numerics without Spark. */
@NullMarked
package org.shockuq.api;

import org.jspecify.annotations.NullMarked;
