package org.shockuq.scheme.flux;

import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Strip;

/** A numerical flux F, for the one strip that it was made with. */
@FunctionalInterface
public interface NumericalFlux {
    /** The flux that a scheme names. */
    static NumericalFlux of(Scheme.Flux kind, Strip strip) {
        return switch (kind) {
            case KT -> KurganovTadmor.of(strip);
            case GODUNOV -> new Godunov(strip);
        };
    }

    /**
     * Writes −ΔF/Δx for the strip's cells, from its face states with their fluxes and speeds. Raises
     * {@code strip.fastest} to each lane's greatest speed, and makes it NaN in a lane where anything is not finite.
     */
    void difference(double[][] rate);

    /** Does the same for the whole line straight from its cells, and returns true, if it has a kernel for that. */
    default boolean differenceLine(double[][] u, Lanes lanes, double[][] rate) {
        return false;
    }
}
