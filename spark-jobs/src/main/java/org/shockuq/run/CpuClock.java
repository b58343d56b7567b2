package org.shockuq.run;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/** CPU seconds of the threads that compute. Compilation, garbage collection and Spark's own threads do not count. */
final class CpuClock {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private CpuClock() {}

    static double ofThisThread() {
        return 1e-9 * THREADS.getCurrentThreadCpuTime();
    }

    /** Starts a clock for this thread and the pool over which {@link Cores} spreads work. */
    static DoubleSupplier startOnAllCores() {
        double start = ofThisThread();
        Map<Long, Long> before = pool();
        return () -> ofThisThread()
                - start
                + 1e-9
                        * pool().entrySet().stream()
                                .mapToLong(thread ->
                                        Math.max(0, thread.getValue() - before.getOrDefault(thread.getKey(), 0L)))
                                .sum();
    }

    private static Map<Long, Long> pool() {
        return Arrays.stream(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().startsWith("ForkJoinPool.commonPool"))
                .collect(Collectors.toMap(
                        thread -> thread.getThreadId(), thread -> THREADS.getThreadCpuTime(thread.getThreadId())));
    }
}
