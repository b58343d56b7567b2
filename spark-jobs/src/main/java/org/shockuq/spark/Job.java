package org.shockuq.spark;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** A Spark job that has been submitted. The driver may do other things, and submit other jobs, before it waits for this one. */
public record Job<T>(Cluster cluster, Waiting<T> result) {

    /** Waits a moment for the result. */
    @FunctionalInterface
    interface Waiting<T> {
        T get(long milliseconds) throws TimeoutException, ExecutionException, InterruptedException;
    }

    public T await() {
        return await(() -> {});
    }

    /** Its result. Until that comes, {@code meanwhile} runs a few times a second. */
    public T await(Runnable meanwhile) {
        while (true) {
            try {
                return result.get(250);
            } catch (TimeoutException stillRunning) {
                cluster.attend();
                meanwhile.run();
            } catch (ExecutionException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                throw new CompletionException(cause.getMessage(), cause);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the run was interrupted");
            }
        }
    }
}
