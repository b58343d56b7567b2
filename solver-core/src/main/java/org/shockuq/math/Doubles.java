package org.shockuq.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arrays, sums and selections from a function of the index. Sums are compensated. Not for hot loops. */
public final class Doubles {
    private Doubles() {}

    public static double[] of(int count, IntToDoubleFunction entry) {
        double[] values = new double[count];
        Arrays.setAll(values, entry);
        return values;
    }

    public static double[] map(double[] values, DoubleUnaryOperator change) {
        return of(values.length, i -> change.applyAsDouble(values[i]));
    }

    /** Each value once, rising. Adding 0 makes −0 the same as 0. */
    public static double[] distinct(DoubleStream values) {
        return values.map(value -> value + 0.0).sorted().distinct().toArray();
    }

    public static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    public static double mean(int count, IntToDoubleFunction term) {
        return sum(count, term) / count;
    }

    /** The indices below {@code count} that pass a test. */
    public static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    /** The indices below {@code count} in the order of a rising key; equal keys keep their order. */
    public static int[] order(int count, IntToDoubleFunction key) {
        double[] keys = of(count, key);
        Stream<Integer> sorted = IntStream.range(0, count).boxed().sorted(Comparator.comparingDouble(i -> keys[i]));
        return sorted.mapToInt(Integer::intValue).toArray();
    }
}
