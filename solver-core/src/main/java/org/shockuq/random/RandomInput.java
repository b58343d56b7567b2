package org.shockuq.random;

/** Something uncertain that a formula can name: a {@link Distribution} or a {@link SpatialField}. */
public sealed interface RandomInput permits Distribution, SpatialField {}
