package org.shockuq.spark;

/** Spark could not run a job, for a reason that lies outside the case. */
public final class JobFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    JobFailure(String what, Throwable cause) {
        super(
                what + ": " + describe(cause)
                        + " Finished work is kept: mend the cause and run the same command again.",
                cause);
    }

    private static String describe(Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        return message.contains("OutOfMemoryError")
                ? "it ran out of memory; raise --driver-memory or --executor-memory."
                : message.lines().findFirst().orElse("").replaceFirst("\\.?$", ".");
    }
}
