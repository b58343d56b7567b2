/** Pages as data, which report.js draws: text, tables and plots. */
@NullMarked
package org.shockuq.page;

import org.jspecify.annotations.NullMarked;
