package org.shockuq.scheme.line;

/**
 * The water beyond an open side. It stays as it was at the start, apart from the waves that are sent into it.
 *
 * @param along its velocity along the line, and {@code across} that across it
 * @param fall the slope by which the land falls away, and any water on it too; 0 unless it is a river's
 */
public record Exterior(double depth, double along, double across, double fall) {
    /** Dry, level land. */
    public static final Exterior DRY = new Exterior(0, 0, 0, 0);

    /** Whether the flow goes on as it arrives. */
    public boolean isRiver() {
        return fall > 0;
    }
}
