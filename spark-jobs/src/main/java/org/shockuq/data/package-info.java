/** Users' files: text, tables, series, rasters, shapes and points, and the coordinates that they are in. */
@NullMarked
package org.shockuq.data;

import org.jspecify.annotations.NullMarked;
