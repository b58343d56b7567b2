package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.Map;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;

/** A time stepper's sweep over one of the state's arrays: it makes {@code result[index]} base + factor[lane] × {@code rate[index]}. */
@FunctionalInterface
public interface Update {
    /** For an operator that {@link FiniteVolume#advances}: its arrays and the state's change places. */
    Update EXCHANGE = new Update() {
        @Override
        public void apply(int index, double[] base, double[] factors, double[][] advanced, double[][] result) {
            result[index] = advanced[index];
            advanced[index] = base;
        }

        @Override
        public void reject(int lane, double[][] state, double[][] advanced) {
            for (int index = 0; index < state.length; index++) {
                for (int i = lane; i < state[index].length; i += LANES) {
                    advanced[index][i] = state[index][i];
                }
            }
        }
    };

    /** The one that suits an operator's batches. */
    static Update of(FiniteVolume operator) {
        return operator.advances() ? EXCHANGE : within(operator.line().rim());
    }

    /** On one thread, over all of the array but {@code rim} entries at each end. */
    static Update within(int rim) {
        List<Field> arrays = Field.ofCells(3);
        Field factor = Field.ofLanes();
        Kernel kernel = Kernel.ofCells(Map.of(
                arrays.get(2), arrays.get(0).here().plus(arrays.get(1).here().times(factor.here()))));
        return (index, base, factors, rate, result) -> {
            arrays.get(0).bind(base);
            arrays.get(1).bind(rate[index]);
            arrays.get(2).bind(result[index]);
            factor.bind(factors);
            kernel.run(rim, base.length - 2 * rim);
        };
    }

    void apply(int index, double[] base, double[] factors, double[][] rate, double[][] result);

    /** Is told of a lane whose step is rejected, and whose factors will be 0. */
    default void reject(int lane, double[][] state, double[][] rate) {}
}
