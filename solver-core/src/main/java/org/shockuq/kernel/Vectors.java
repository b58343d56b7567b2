package org.shockuq.kernel;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.shockuq.math.Simd;

/** The constants that compiled vector loops refer to. A JVM without the Vector API never loads this class. */
final class Vectors {
    static final VectorSpecies<Double> SPECIES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(Simd.WIDTH * Double.SIZE));

    static final Class<?> CLASS = SPECIES.vectorType();

    private Vectors() {}
}
