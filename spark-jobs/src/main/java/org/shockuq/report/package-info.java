/** The reports of a run and of a sweep. */
@NullMarked
package org.shockuq.report;

import org.jspecify.annotations.NullMarked;
