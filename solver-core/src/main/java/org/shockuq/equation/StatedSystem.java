package org.shockuq.equation;

/** A system that states its {@link Physics}, from which its methods over arrays are compiled. */
public interface StatedSystem extends Equation, Physics.Stated {
    @Override
    default void evaluate(States states) {
        ArrayPhysics.of(this).evaluate(states);
    }

    @Override
    default void toPrimitive(double[][] conserved, double[][] parameters, double[][] primitive, int count) {
        ArrayPhysics.of(this).toPrimitive(conserved, parameters, primitive, count);
    }

    @Override
    default void toConserved(double[][] primitive, double[][] parameters, double[][] conserved, int count) {
        ArrayPhysics.of(this).toConserved(primitive, parameters, conserved, count);
    }
}
