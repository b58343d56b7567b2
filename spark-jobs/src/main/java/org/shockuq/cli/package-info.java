/** The commands. Results go to stdout and files, progress to stderr; exit 0 is success, 2 bad input, 1 a failed run. */
@NullMarked
package org.shockuq.cli;

import org.jspecify.annotations.NullMarked;
