package org.shockuq.run.work;

import java.util.Set;

/** A result, with the CPU seconds that it took on the executors, and the kernels that they used. */
public record Timed<T>(T value, double seconds, Set<String> kernels) {}
