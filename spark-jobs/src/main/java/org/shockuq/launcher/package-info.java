/** Makes the command that submit-scripts/shockuq runs. It starts before every command, so it loads little. */
@NullMarked
package org.shockuq.launcher;

import org.jspecify.annotations.NullMarked;
