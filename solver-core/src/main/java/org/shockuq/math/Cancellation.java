package org.shockuq.math;

import java.util.function.Supplier;

/** Lets whoever runs a long computation stop it between two steps. */
public final class Cancellation {
    private static final ThreadLocal<Runnable> CHECK = ThreadLocal.withInitial(() -> () -> {});

    private Cancellation() {}

    /** Runs {@code work} on this thread; {@code check} throws once it is no longer wanted. */
    public static <T> T under(Runnable check, Supplier<T> work) {
        Runnable before = CHECK.get();
        CHECK.set(check);
        try {
            return work.get();
        } finally {
            CHECK.set(before);
        }
    }

    public static void check() {
        CHECK.get().run();
    }
}
