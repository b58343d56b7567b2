package org.shockuq.store;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Makes requests side by side. One to an object store takes tens of milliseconds, nearly all of them in waiting. */
public final class Overlapping {
    /** The requests that are under way together. */
    public static final int AT_ONCE = 16;

    private Overlapping() {}

    /** The answers in order. If any request fails, the first failure is thrown once all have ended. */
    static <I, T> List<T> map(List<I> items, Function<I, T> request) {
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        try {
            List<CompletableFuture<T>> answers = items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> request.apply(item), threads))
                    .toList();
            CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new))
                    .join();
            return answers.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(e.getCause());
        } finally {
            threads.shutdown();
        }
    }
}
