/** report.html: pages of text, tables and plots, built from run folders. */
@NullMarked
package org.shockuq.report;

import org.jspecify.annotations.NullMarked;
