package org.shockuq.equation;

import java.util.List;
import org.shockuq.kernel.Term;

/**
 * Manning's friction on the flow along a line, q′ = b − k |q| q. It grows without bound as the water thins, so it is
 * implicit: it never limits a step, never reverses a flow, and leaves a steady one where it is.
 *
 * @param strength g n²
 * @param oneStep whether a rate is the mean over a step, and not that of a Runge-Kutta stage
 */
public record Friction(Term strength, boolean oneStep) {
    /** The rate of the discharge along the line, in the state (h, hu) or (h, hu, hv) whose other rates are given. */
    public Term rate(List<Term> state, List<Term> rates, Term step) {
        Term depth = oneStep ? state.get(0).plus(rates.get(0).times(step.times(0.5))) : state.get(0);
        Term root = inverseCubeRoot(depth);
        Term fourth = root.squared().squared();
        return braked(
                state, rates.get(1), strength.times(fourth.times(root.squared().times(root))), step);
    }

    /** The primitive variables half a step after {@code before}, which without friction would be {@code after}. */
    public List<Term> predicted(List<Term> before, List<Term> after, Term step) {
        Term drag = strength.times(step.times(0.5))
                .times(inverseCubeRoot(before.get(0)).squared().squared());
        Term size = size(before);
        Term change = after.get(1).minus(before.get(1)).minus(drag.times(size).times(before.get(1)));
        Term velocity = before.get(1)
                .plus(change.over(drag.times(size.plus(after.get(1).abs())).plus(1)));
        return Term.list(after.size(), k -> k == 1 ? velocity : after.get(k));
    }

    /** The source is linearised along the chord to the backward Euler step, which is known (Xia and Liang, 2018). */
    private Term braked(List<Term> state, Term others, Term drag, Term step) {
        Term along = state.get(1);
        Term size = size(state);
        Term free = along.plus(others.times(step)).abs();
        Term reached = free.times(2)
                .over(drag.times(step).times(free).times(4).plus(1).sqrt().plus(1));
        Term chord = size.plus(
                state.size() > 2 ? reached.squared().over(reached.max(size).plus(Double.MIN_NORMAL)) : reached);
        Term z = drag.times(step).times(chord);
        // Both factors tend to 1/z. The first is (1 − exp(−z))/z to second order, and the other 1 to fourth.
        Term top = oneStep ? z.times(0.5).plus(1) : z.plus(1).times(z.squared().plus(1));
        return others.minus(drag.times(size).times(along))
                .times(top.over(top.times(z).plus(1)));
    }

    private static Term size(List<Term> state) {
        return state.size() > 2
                ? state.get(1).squared().plus(state.get(2).squared()).sqrt()
                : state.get(1).abs();
    }

    /** By Newton's method from h^(−5/16), since a kernel has square roots but no cube root. It is within 1e-9 from 0.001 to 100. */
    private static Term inverseCubeRoot(Term wet) {
        Term depth = wet.max(Term.of(Water.DRY));
        Term quarter = depth.sqrt().sqrt();
        Term root = Term.ONE.over(quarter.times(quarter.sqrt().sqrt()));
        Term third = depth.times(1.0 / 3);
        for (int round = 0; round < 4; round++) {
            root = root.times(Term.of(4.0 / 3).minus(third.times(root).times(root.squared())));
        }
        return root;
    }
}
