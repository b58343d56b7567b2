package org.shockuq.math;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The constants that all vector loops refer to. A JVM without the Vector API never loads this class. */
public final class Vectors {
    public static final VectorSpecies<Double> SPECIES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(Simd.WIDTH * Double.SIZE));

    public static final Class<?> CLASS = SPECIES.vectorType();

    private Vectors() {}
}
