package org.shockuq.scheme.line;

import org.shockuq.equation.Water;

/**
 * The water beyond an open side. It stays as the last cell's was at the start, apart from the waves that are sent into it.
 *
 * @param along its velocity along the line, and {@code across} that across it
 * @param isRiver whether the land falls away there, and any water on it too. The flow then goes on as it arrives.
 */
public record Exterior(double depth, double along, double across, boolean isRiver) {
    /** Dry, level land. */
    public static final Exterior DRY = new Exterior(0, 0, 0, false);

    /** Land that falls by less than this is level. The flattest great rivers, such as the lower Amazon, fall about as little. */
    private static final double LEAST_SLOPE = 1e-5;

    /** That of a last cell with this state along its line, where the bed and the water's level fall outwards by these slopes. */
    public static Exterior of(double[] state, double bedFall, double levelFall) {
        boolean wet = state[0] > Water.DRY;
        boolean river = bedFall >= LEAST_SLOPE * (1 - 1e-6) && (!wet || levelFall > bedFall / 2);
        return wet
                ? new Exterior(state[0], state[1] / state[0], state.length > 2 ? state[2] / state[0] : 0, river)
                : new Exterior(0, 0, 0, river);
    }
}
