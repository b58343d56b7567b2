package org.shockuq.store;

import java.io.IOException;

/** A file of the run folder could not be read or written. */
public final class StoreFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StoreFailure(String message) {
        super(message);
    }

    StoreFailure(String action, String place, IOException cause) {
        super(
                "cannot " + action + " " + place + " ("
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                        + "). Check its permissions and free space, then run the same command again.",
                cause);
    }
}
