package org.shockuq.run.work;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.shockuq.math.Cores;

/** CPU seconds of the threads that compute. Compilation, garbage collection and Spark's own threads do not count. */
public final class CpuClock {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private CpuClock() {}

    public static double ofThisThread() {
        return 1e-9 * THREADS.getCurrentThreadCpuTime();
    }

    /** Starts a clock for this thread and the pool over which {@link Cores} spreads work. */
    public static DoubleSupplier startOnAllCores() {
        double start = ofThisThread();
        Map<Long, Long> before = pool();
        return () -> {
            Map<Long, Long> now = pool();
            now.replaceAll((thread, nanos) -> Math.max(0, nanos - before.getOrDefault(thread, 0L)));
            return ofThisThread() - start + 1e-9 * now.values().stream().reduce(0L, Long::sum);
        };
    }

    private static Map<Long, Long> pool() {
        return Arrays.stream(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().startsWith("ForkJoinPool.commonPool"))
                .map(thread -> thread.getThreadId())
                .collect(Collectors.toMap(id -> id, THREADS::getThreadCpuTime));
    }
}
