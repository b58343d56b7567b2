package org.shockuq.store;

import java.io.IOException;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;
import org.shockuq.scheme.SolveFailure;

/** A run failed for a reason outside its case: a file could not be read or written, or Spark could not run a job. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunFailure(String message) {
        super(message);
    }

    public RunFailure(String message, Throwable cause) {
        super(message, cause);
    }

    static RunFailure cannot(String action, String place, IOException cause) {
        String mend = "). Check its permissions and free space, then run the same command again.";
        return new RunFailure("cannot " + action + " " + place + " (" + firstLine(cause) + mend, cause);
    }

    public static RunFailure stillUnreadable(Location file) {
        return new RunFailure(
                file.text()
                        + " was written again and still cannot be read. Check that its disk is sound, and that all machines share it.");
    }

    public static String firstLine(Throwable cause) {
        return String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    }

    /** Whether a fault's message was written for users, as opposed to a fault of this program. */
    public static boolean isExplained(Throwable fault) {
        return fault instanceof BadSetting
                || fault instanceof SolveFailure
                || fault instanceof RunFailure
                || fault instanceof MethodFailure;
    }
}
