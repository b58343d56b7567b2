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

    /** How a flow that friction holds on a slope grows with its depth: q ∝ h^(5/3). */
    private static final double KINEMATIC_POWER = 5.0 / 3;

    public static Friction of(Term gravity, Term manning, boolean oneStep) {
        return new Friction(gravity.times(manning.squared()), oneStep);
    }

    /**
     * The rate of the discharge along the line, in the state (h, hu) or (h, hu, hv) whose other rates are given. The source is
     * linearised along the chord to the backward Euler step (Xia and Liang, 2018).
     */
    public Term rate(List<Term> state, List<Term> rates, Term step) {
        Term deepening = oneStep ? rates.get(0).times(step.times(0.5)) : Term.ZERO;
        Term root = inverseCubeRoot(state.get(0).plus(deepening));
        Term inverseDepth = root.squared().times(root);
        Term drag = strength.times(root.squared().squared().times(inverseDepth));
        Term along = state.get(1);
        Term slope = drag.times(chord(state, along.plus(rates.get(1).times(step)), drag.times(step)));
        Term z = slope.times(step);
        // Both factors tend to 1/z. The first is (1 − exp(−z))/z to second order, and the other 1 to fourth.
        Term top = oneStep ? z.times(0.5).plus(1) : z.plus(1).times(z.squared().plus(1));
        Term inverse = Term.ONE.over(top.times(z).plus(1));
        Term rate = rates.get(1).minus(drag.times(size(state)).times(along)).times(top.times(inverse));
        // A stiff step forgets its start, and ends in the balance of the depth above. The flow must go on to
        // that of its last depth, or it lags behind the kinematic wave. Where the step is not stiff, this term
        // is below the scheme's error.
        Term catchUp =
                slope.times(oneStep ? z.times(0.5) : z.squared().times(z)).times(inverse);
        Term growth =
                rates.get(0).times(step).times(inverseDepth).times(oneStep ? KINEMATIC_POWER / 2 : KINEMATIC_POWER);
        Term held = growth.max(Term.of(-1)).min(Term.of(KINEMATIC_POWER));
        return rate.plus(along.plus(rate.times(step)).times(held).times(catchUp));
    }

    /**
     * The primitive variables half a step after {@code before}, which without friction would be {@code after}. The drag is that of
     * the later depth, so that a stiff flow's faces carry the kinematic wave's own flux.
     */
    public List<Term> predicted(List<Term> before, List<Term> after, Term step) {
        Term drag = strength.times(step.times(0.5))
                .times(inverseCubeRoot(after.get(0)).squared().squared());
        Term along = before.get(1);
        Term change = after.get(1).minus(along).minus(drag.times(size(before)).times(along));
        Term velocity = along.plus(
                change.over(drag.times(chord(before, after.get(1), drag)).plus(1)));
        return Physics.with(after, 1, velocity);
    }

    /** The slope of the chord of |q| q, from a state to the end of a backward Euler step that would reach {@code free} without drag. */
    private static Term chord(List<Term> state, Term free, Term dragTimesStep) {
        Term size = size(state);
        // The step reaches r = top/bottom. In a plane r²/max(r, size) counts, here with one division.
        Term top = free.abs().times(2);
        Term bottom = dragTimesStep.times(top).times(2).plus(1).sqrt().plus(1);
        return size.plus(
                state.size() > 2
                        ? top.squared()
                                .over(bottom.times(top.max(bottom.times(size))).plus(Double.MIN_NORMAL))
                        : top.over(bottom));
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
