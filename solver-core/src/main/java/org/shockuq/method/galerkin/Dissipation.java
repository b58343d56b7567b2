package org.shockuq.method.galerkin;

/** Where the numerical flux's upwinding acts. */
public enum Dissipation {
    /** On every realisation. */
    FULL,
    /** On the mean alone; the fluctuation gets central differences. */
    MEAN,
    /** Nowhere: central differences. */
    NONE
}
