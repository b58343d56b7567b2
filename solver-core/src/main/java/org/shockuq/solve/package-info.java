/** What is read off a full solve as it goes: gauges, sections and the volume balance. */
@NullMarked
package org.shockuq.solve;

import org.jspecify.annotations.NullMarked;
