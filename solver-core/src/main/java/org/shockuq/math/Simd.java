package org.shockuq.math;

import jdk.incubator.vector.DoubleVector;

/**
 * Chooses, once per JVM, between the Vector API kernels and their plain twins. Both give the same bits.
 *
 * <p>Where JDK 17's compiler cannot see a vector's class it allocates the vector, and the kernel runs many times slower.
 * So no kernel passes a vector to a method of its own, and a vector that is carried round a loop is used in it only as
 * an argument: {@code term.add(sum)}, never {@code sum.add(term)}.
 */
public final class Simd {
    /** Realisations in a batch, and the multiple to which rows are padded. The hardware's width never changes it. */
    public static final int LANES = 8;

    /** Whether {@code -Dshockuq.kernel=vector} asks for the vector kernels, even where they are slower. */
    public static final boolean FORCED = "vector".equals(System.getProperty("shockuq.kernel"));

    /** The lanes that one instruction works on; 1 for the plain kernels. */
    public static final int WIDTH = width();

    private Simd() {}

    /** With two doubles to a vector, the JVM emulates comparisons, which makes vectors slower than plain loops. */
    private static int width() {
        if ("plain".equals(System.getProperty("shockuq.kernel"))
                || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return 1;
        }
        int width = Math.min(LANES, Hardware.doubles());
        return width > 2 || FORCED ? width : 1;
    }

    /** A class of its own, so that a JVM without the module never links it. */
    private static final class Hardware {
        static int doubles() {
            return DoubleVector.SPECIES_PREFERRED.length();
        }
    }

    /** {@code vector} or {@code plain}. */
    public static String kernelName() {
        return WIDTH > 1 ? "vector" : "plain";
    }

    /** The smallest multiple of {@link #LANES} that holds {@code count} values. */
    public static int padded(int count) {
        return (count + LANES - 1) / LANES * LANES;
    }

    /** Loads the vector twin by name, so that a JVM without the module never links it. */
    public static <T> T select(Class<T> kernels, T plain, String vectorClass) {
        if (WIDTH == 1) {
            return plain;
        }
        try {
            var constructor =
                    Class.forName(kernels.getPackageName() + "." + vectorClass).getDeclaredConstructor();
            constructor.setAccessible(true);
            return kernels.cast(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load " + vectorClass, e);
        }
    }
}
