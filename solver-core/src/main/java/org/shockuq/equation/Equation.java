package org.shockuq.equation;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;

/**
 * A conservation law q_t + f(q)_x = (ν q_x)_x + s, as pointwise functions over arrays. Only {@link #variables} and
 * {@link #evaluate} are required. Write loops that use one index for every array: the JVM vectorises those.
 */
public interface Equation {
    /**
     * A coefficient of the equation. One that depends on position or on a field reaches {@link #evaluate} with its value at
     * each state's place; the conversions to and from primitive variables cannot use it.
     *
     * @param name its name in messages
     * @param value a formula in the coordinates and the random inputs
     * @param above a bound that every value must exceed
     */
    record Parameter(String name, Formula value, double above) {}

    /** The names of the conserved variables. */
    List<String> variables();

    /** Fills in the flux and the wave speeds of the first {@link States#count()} states. */
    void evaluate(States states);

    /** The coefficients whose values {@link States#parameters()} holds, in this order. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** False for a scalar law whose wave speed may peak strictly between two states. */
    default boolean isConvex() {
        return true;
    }

    /** True for a scalar law whose flux is a polynomial of degree 2 or less; no state then lacks a flux, so none is checked. */
    default boolean isQuadratic() {
        return false;
    }

    /** The names of the variables in which slopes are limited; as many as {@link #variables}. */
    default List<String> primitives() {
        return variables();
    }

    /** Converts {@code count} states; each array is indexed by variable or parameter, then by state. */
    default void toPrimitive(double[][] conserved, double[][] parameters, double[][] primitive, int count) {
        for (int variable = 0; variable < conserved.length; variable++) {
            System.arraycopy(conserved[variable], 0, primitive[variable], 0, count);
        }
    }

    /** The inverse of {@link #toPrimitive}. */
    default void toConserved(double[][] primitive, double[][] parameters, double[][] conserved, int count) {
        for (int variable = 0; variable < conserved.length; variable++) {
            System.arraycopy(primitive[variable], 0, conserved[variable], 0, count);
        }
    }

    /** The factor, 1 or −1, of each variable's mirror image in a wall; empty if the equation has no walls. */
    default double[] wallSigns() {
        return new double[0];
    }

    /** What {@link #isAdmissible} demands, in words for error messages. It has no effect on any result. */
    default String admissibility() {
        return "";
    }

    /** Whether one state is physical. The admissible states must form a convex set. */
    default boolean isAdmissible(double[] state) {
        return true;
    }

    /** Further names that sources, quantities and reports may use, as formulas in the variables, the coordinates and the inputs. */
    default Map<String, Formula> definitions() {
        return Map.of();
    }

    /** ν, a formula in the coordinates and the inputs. */
    default Formula viscosity() {
        return Formula.constant(0);
    }

    /** A scalar law's source s, a formula in its variable, the coordinates, {@code t} and the inputs. */
    default Formula source() {
        return Formula.constant(0);
    }

    /**
     * The law along one axis of a plane, 0 for x and 1 for y: q_t + f(q)_x + g(q)_y has the flux f along x, and g along y.
     * Both have the same variables, though they may list them in another order. Results follow the order along x.
     */
    default Equation along(int axis) {
        throw new BadSetting("equation", "has no fluxes for two dimensions. Give it the method along(axis).");
    }

    /** An instance for one thread and up to {@code capacity} states. Override it only to hold scratch arrays. */
    default Equation forThread(int capacity) {
        return this;
    }

    /** If the first variable is a depth, and the others are its discharges: the depth up to which a cell counts as dry. */
    default OptionalDouble dryDepth() {
        return OptionalDouble.empty();
    }

    /** Whether a value of the first variable is a depth of none, or of nearly none beside another. */
    default boolean isDryBeside(double depth, double beside) {
        return dryDepth().isPresent() && depth <= dryDepth().getAsDouble() + 1e-6 * beside;
    }
}
