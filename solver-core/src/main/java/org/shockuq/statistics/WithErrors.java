package org.shockuq.statistics;

/** Estimates with their standard errors, of which 1.96 make a 95% error bar. */
public record WithErrors(double[] values, double[] errors) {}
