/** Case files and the data files that they name: reading them as people save them, and refusing what is wrong. */
@NullMarked
package org.shockuq.casefile;

import org.jspecify.annotations.NullMarked;
