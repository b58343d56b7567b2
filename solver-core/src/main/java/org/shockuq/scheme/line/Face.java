package org.shockuq.scheme.line;

import org.shockuq.equation.Physics;

/** The states on the two sides of a face. */
public record Face(Physics.State left, Physics.State right) {}
