package org.shockuq.method.sampling;

import org.shockuq.problem.Ensemble;

/** Full solves that count their work. */
interface Solver extends Ensemble {
    /** The operator's evaluations so far, times the cells: a measure of work that is the same on every machine. */
    long cellUpdates();
}
