/** What a method is handed: a model, which turns points into solutions, and the workers that evaluate it. */
@NullMarked
package org.shockuq.model;

import org.jspecify.annotations.NullMarked;
