package org.shockuq.kernel;

/** Java code in the middle of a kernel, for what terms cannot say. Entry i of every array belongs to lane i mod 8. */
@FunctionalInterface
public interface JavaCall {
    /** Writes the first {@code count} entries of every output. The arrays hold {@link Kernel#CAPACITY} entries. */
    void run(double[][] inputs, double[][] outputs, int count);
}
