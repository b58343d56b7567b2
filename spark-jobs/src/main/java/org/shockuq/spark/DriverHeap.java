package org.shockuq.spark;

/** Notices when any thread of the driver dies for lack of memory. Spark does not, and would wait for that thread for ever. */
public final class DriverHeap {
    private static volatile boolean exhausted;

    private DriverHeap() {}

    /** Begins to watch this JVM's threads. */
    public static void watch() {
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            if (isCauseOf(fault)) {
                exhausted = true;
            } else {
                System.err.print("Exception in thread \"" + thread.getName() + "\" ");
                fault.printStackTrace();
            }
        });
    }

    public static boolean isCauseOf(Throwable fault) {
        return fault instanceof OutOfMemoryError || (fault.getCause() != null && isCauseOf(fault.getCause()));
    }

    /** Makes the calling thread fail too, if another has. */
    static void require() {
        if (exhausted) {
            throw new OutOfMemoryError();
        }
    }
}
