package org.shockuq.scheme.boundary;

import org.shockuq.equation.Water;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.line.Exterior;

/**
 * Water at an open side that is no river's. A copy of the last cell would leave the wave that enters there unset, and friction or
 * a slope would then move the level for ever. So that wave is set by the {@link Exterior}: a sea takes what arrives and keeps its
 * level (Flather, 1976), and at dry land the flow falls off at its critical depth.
 */
final class Outfall {
    private Outfall() {}

    /** Turns the state of a last cell into that of its ghosts; {@code fed} if a source adds or takes water. */
    static void complete(double[] state, Exterior exterior, int outward, double gravity, boolean fed) {
        double depth = state[0] > Water.DRY ? state[0] : 0;
        double velocity = depth > 0 ? outward * state[1] / depth : 0;
        double drift = depth > 0 && state.length > 2 ? state[2] / depth : 0;
        double celerity = Math.sqrt(gravity * depth);
        double current = outward * exterior.along();
        // A force on all the water alike, inside and out, changes its speed and makes no wave.
        // Without a source, only a wave along the side can change the depth and leave the flow across it.
        if (depth == exterior.depth() || (!fed && velocity == current) || velocity > celerity) {
            return;
        }
        // Of a slanted wave, only a part of the velocity crosses the side (Higdon, 1986).
        double normal = velocity - current;
        double sideways = drift - exterior.across();
        double cosine =
                sideways == 0 || depth == 0 ? 1 : Math.abs(normal) / Math.sqrt(normal * normal + sideways * sideways);
        // A bore gains at most a dam break's 2c.
        double gained = Math.min(2 * celerity, WaterCompletion.gainedVelocity(depth, exterior.depth(), gravity));
        double excess = velocity - cosine * gained;
        // Friction may have slowed the exterior's current by any amount.
        double lack = Numbers.clamp(excess, Math.min(0, current), Math.max(0, current)) - excess;
        if (lack == 0) {
            return;
        }
        // The wave that leaves, u + 2c, stays, and the one that enters can speed the flow up only to the critical.
        double leaving = velocity + 2 * celerity;
        double outer = Math.max(0, Math.max(celerity - lack / 4, leaving / 3));
        state[0] = outer * outer / gravity;
        state[1] = outward * state[0] * (leaving - 2 * outer);
        if (state.length > 2) {
            state[2] = state[0] * drift;
        }
    }
}
