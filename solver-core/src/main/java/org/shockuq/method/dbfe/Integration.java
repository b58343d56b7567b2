package org.shockuq.method.dbfe;

/** A time integrator that keeps a {@link NodeSystem}'s state at low rank. */
interface Integration {
    /** Takes up a state that was written from outside: the initial one, or one in a new frame. */
    void restart();

    /** Goes towards {@code target}, and returns the number of time steps that it took. */
    int advance(double target);

    /** The current factors, in whatever basis the integrator carries them. */
    Factors factors();

    /** The current factors with orthonormal modes, as they are reported. */
    Factors reported();

    /** Goes on from factors that {@link #factors} gave. */
    void resume(Factors saved);
}
