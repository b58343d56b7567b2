package org.shockuq.method.surrogate;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.surrogate.plane.FieldFitter;

/**
 * What is asked of a surrogate.
 *
 * @param label its method's name, for messages
 * @param reprojection null if the expansion is to be neither reprojected nor aligned
 * @param tolerance its relative L1 error, or 0 to aim at that of full solves
 * @param refinement its solves' cells over the problem's, or 0 to choose them
 * @param keyForLinesOnly one of the method's own that a plane must refuse
 */
public record SurrogateSettings(
        String label,
        @Nullable ReprojectionSettings reprojection,
        FieldFitter.Aligning aligning,
        double tolerance,
        int refinement,
        Optional<String> keyForLinesOnly) {
    /** Everything left to choose. */
    public static SurrogateSettings automatic(String label) {
        return new SurrogateSettings(
                label, ReprojectionSettings.automatic(), FieldFitter.Aligning.AUTO, 0, 0, Optional.empty());
    }

    /** What they leave of a method's freedom. A reprojection that was given in full is applied to the solves as they are. */
    Effort.Freedom allowed(Effort.Freedom wanted) {
        boolean open = reprojection == null || reprojection.isTuned() || tolerance > 0;
        return new Effort.Freedom(
                wanted.nodes(),
                reprojection == null ? 1 : Math.max(1, refinement),
                open && wanted.ofNodes(),
                open && wanted.ofCells() && refinement == 0,
                open && wanted.ofRank(),
                wanted.ofFrame());
    }
}
