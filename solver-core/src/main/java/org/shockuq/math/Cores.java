package org.shockuq.math;

import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Spreads independent work over this machine's cores. No caller's result depends on how the work is cut. */
public final class Cores {
    private static final int COUNT = ForkJoinPool.getCommonPoolParallelism() == 0
            ? 1
            : Math.min(Runtime.getRuntime().availableProcessors(), ForkJoinPool.getCommonPoolParallelism() + 1);
    private static final ThreadLocal<Boolean> CONFINED = ThreadLocal.withInitial(() -> false);

    /** Work on the items [from, to). */
    @FunctionalInterface
    public interface Span {
        void run(int from, int to);
    }

    private Cores() {}

    /** How many spans work is cut into. */
    public static int count() {
        return COUNT;
    }

    /** Runs {@code work} over [0, count): in one span per core if {@code worthwhile}, else on this thread. */
    public static void split(int count, boolean worthwhile, Span work) {
        int parts = Math.min(COUNT, count);
        if (parts <= 1 || !worthwhile || CONFINED.get()) {
            work.run(0, count);
            return;
        }
        // Failures are kept in order and thrown as they are, so that the message does not depend on a race.
        RuntimeException[] failures = new RuntimeException[parts];
        IntStream.range(0, parts).parallel().forEach(part -> {
            try {
                work.run((int) ((long) count * part / parts), (int) ((long) count * (part + 1) / parts));
            } catch (RuntimeException e) {
                failures[part] = e;
            }
        });
        for (RuntimeException failure : failures) {
            if (failure != null) {
                throw failure;
            }
        }
    }

    /** Runs {@code work} for each item of [0, count), on all cores. */
    public static void forEach(int count, IntConsumer work) {
        split(count, true, (from, to) -> IntStream.range(from, to).forEach(work));
    }

    /** Runs {@code work} on this thread alone, as a task that was granted one core must. */
    public static <T> T confined(Supplier<T> work) {
        boolean before = CONFINED.get();
        CONFINED.set(true);
        try {
            return work.get();
        } finally {
            CONFINED.set(before);
        }
    }
}
