package org.shockuq.formula;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.shockuq.math.Vectors;

/** The correctly rounded operations on the Vector API. The others stay scalar, so that both kernels agree. */
final class VectorArrayOperations extends ArrayOperations {
    private static final VectorSpecies<Double> SPECIES = Vectors.SPECIES;
    private static final int WIDTH = SPECIES.length();

    // One method per loop: the compiler gives up on vectors in a method that outgrows its inlining budget.
    @Override
    void apply(Operation operation, double[] a, double[] b, double[] c, double[] result, int count) {
        switch (operation) {
            case ADD -> add(a, b, result, count);
            case SUBTRACT -> subtract(a, b, result, count);
            case MULTIPLY -> multiply(a, b, result, count);
            case DIVIDE -> divide(a, b, result, count);
            case NEGATE -> negate(a, result, count);
            case ABS -> abs(a, result, count);
            case SQRT -> sqrt(a, result, count);
            case MIN -> min(a, b, result, count);
            case MAX -> max(a, b, result, count);
            case LESS -> less(a, b, 1, result, count);
            case AT_MOST -> less(b, a, 0, result, count);
            case IF -> choose(a, b, c, result, count);
            default -> super.apply(operation, a, b, c, result, count);
        }
    }

    private static void add(double[] a, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).add(fromArray(SPECIES, b, i)).intoArray(result, i);
        }
    }

    private static void subtract(double[] a, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).sub(fromArray(SPECIES, b, i)).intoArray(result, i);
        }
    }

    private static void multiply(double[] a, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)).intoArray(result, i);
        }
    }

    private static void divide(double[] a, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).div(fromArray(SPECIES, b, i)).intoArray(result, i);
        }
    }

    private static void negate(double[] a, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).neg().intoArray(result, i);
        }
    }

    private static void abs(double[] a, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).abs().intoArray(result, i);
        }
    }

    private static void sqrt(double[] a, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).sqrt().intoArray(result, i);
        }
    }

    private static void min(double[] a, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).min(fromArray(SPECIES, b, i)).intoArray(result, i);
        }
    }

    private static void max(double[] a, double[] b, double[] result, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, a, i).max(fromArray(SPECIES, b, i)).intoArray(result, i);
        }
    }

    private static void less(double[] a, double[] b, double whenLess, double[] result, int count) {
        DoubleVector unordered = DoubleVector.broadcast(SPECIES, Double.NaN);
        DoubleVector yes = DoubleVector.broadcast(SPECIES, whenLess);
        DoubleVector no = DoubleVector.broadcast(SPECIES, 1 - whenLess);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector left = fromArray(SPECIES, a, i);
            DoubleVector right = fromArray(SPECIES, b, i);
            unordered
                    .blend(yes, left.lt(right))
                    .blend(no, left.compare(VectorOperators.GE, right))
                    .intoArray(result, i);
        }
    }

    private static void choose(double[] condition, double[] then, double[] otherwise, double[] result, int count) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector test = fromArray(SPECIES, condition, i);
            test.blend(fromArray(SPECIES, then, i), test.eq(test))
                    .blend(fromArray(SPECIES, otherwise, i), test.eq(zero))
                    .intoArray(result, i);
        }
    }
}
