package org.shockuq.spark;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.shockuq.store.RunFailure;

/** Turns Spark's failures into what a user is told. A driver that is short of memory gets an {@link OutOfMemoryError}. */
final class Failures {
    /** Where an executor ran short of memory, with what Spark, YARN and Kubernetes say of that. */
    enum Shortage {
        CONTAINER(
                "exceeding \\w+ memory limits|OOMKilled",
                "an executor was killed for outgrowing its container. Raise spark.executor.memoryOverhead with --conf"),
        HEAP(
                "OutOfMemoryError|JVM OOM|(?:code|status):? 52\\b",
                "an executor ran out of memory. Raise --executor-memory, or lower --executor-cores");

        private final Pattern signs;
        private final String advice;

        Shortage(String signs, String advice) {
            this.signs = Pattern.compile(signs);
            this.advice = advice;
        }

        static Optional<Shortage> in(String failure) {
            return Arrays.stream(values())
                    .filter(shortage -> shortage.signs.matcher(failure).find())
                    .findFirst();
        }
    }

    private Failures() {}

    /** {@code local} tasks run in the driver. */
    static RunFailure of(Shortage shortage, boolean local) {
        if (local) {
            throw new OutOfMemoryError();
        }
        return new RunFailure(shortage.advice + ", and run the same command again. Finished work is kept.");
    }

    static RunFailure ofStart(Throwable cause) {
        String text = RunFailure.firstLine(cause);
        String flag = text.contains("Executor memory") ? "--executor-memory" : "--driver-memory";
        return general(
                "Spark did not start", cause, text.matches(".*memory \\d+ must be.*") ? " Raise " + flag + "." : "");
    }

    /** A task's own failure, rather than Spark's wrapper of it, if there is one. */
    static RuntimeException ofJob(Exception fault, Optional<Shortage> seen, boolean local) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (RunFailure.isExplained(cause)) {
                return (RuntimeException) cause;
            }
        }
        DriverHeap.require();
        // Spark quotes the failure of a task. Any other cause is the driver's own.
        String text = String.valueOf(fault.getMessage());
        Optional<Shortage> shortage = seen.or(() -> text.contains("Lost task") ? Shortage.in(text) : Optional.empty());
        if (shortage.isPresent()) {
            return of(shortage.get(), local);
        }
        if (DriverHeap.isCauseOf(fault) || text.contains("OutOfMemoryError")) {
            throw new OutOfMemoryError();
        }
        // YARN kills an executor whose heap is full before it can say why.
        String advice = " If the executors' logs show that they ran out of memory, raise --executor-memory.";
        return general("a Spark job failed", fault, text.contains("ExecutorLostFailure") ? advice : "");
    }

    private static RunFailure general(String what, Throwable cause, String advice) {
        return new RunFailure(
                what + ": " + RunFailure.firstLine(cause).replaceFirst("\\.?$", ".") + advice
                        + " Finished work is kept: mend the cause and run the same command again.",
                cause);
    }
}
