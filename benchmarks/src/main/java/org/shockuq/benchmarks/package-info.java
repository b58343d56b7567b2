/** Benchmarks of speed, accuracy and scale. Each prints a Markdown table for docs/performance.md. */
@NullMarked
package org.shockuq.benchmarks;

import org.jspecify.annotations.NullMarked;
