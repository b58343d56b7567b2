package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.FluxKernels;

/**
 * Explicit Runge-Kutta steps of a fixed Δt, or of cfl over the Courant rate, the Courant number per unit of time.
 * Every lane has its own clock and its own step, so no lane affects another.
 */
public final class TimeStepper {
    /** Steps beyond which a solve is taken never to end. */
    public static final double MAX_STEPS = 1e9;

    /** A system of ordinary differential equations in each lane. */
    @FunctionalInterface
    public interface Dynamics {
        /** Writes the derivative, and each lane's Courant number per unit of time. */
        void rate(double[][] state, double[] times, double[][] rate, double[] courantRate);
    }

    /** Writes base + factor[lane] × rate into {@code result}, for the state's array number {@code index}. */
    @FunctionalInterface
    public interface Update {
        /** On this thread, over the whole array. */
        Update WHOLE = (index, base, factors, rate, result) ->
                FluxKernels.BEST.addLaneMultiple(base, factors, rate, result, base.length);

        void apply(int index, double[] base, double[] factors, double[] rate, double[] result);
    }

    private final Update update;
    private final Scheme scheme;
    private final double longestStep;
    private final double[][] stage;
    private final double[][][] rates;
    private final double[] steps = new double[LANES];
    private final double[] factors = new double[LANES];
    private final double[] stageTimes = new double[LANES];
    private final double[] courantRate = new double[LANES];
    /** The Courant rate inside a lane's last step, if that step was rejected; else 0. */
    private final double[] rejectedRate = new double[LANES];

    /** A stepper for states shaped like {@code shape}, whose own steps are never longer than {@code longestStep}. */
    public TimeStepper(Scheme scheme, double longestStep, double[][] shape, Update update) {
        this.update = update;
        this.scheme = scheme;
        this.longestStep = longestStep;
        this.stage = zerosLike(shape);
        this.rates = new double[scheme.integrator().stages()][][];
        Arrays.setAll(rates, k -> zerosLike(shape));
    }

    private static double[][] zerosLike(double[][] shape) {
        return Arrays.stream(shape).map(array -> new double[array.length]).toArray(double[][]::new);
    }

    /** The step from {@code time} towards {@code target} at the given Courant rate. */
    public static double stepFor(Scheme scheme, double longestStep, double courantRate, double time, double target) {
        double step = scheme.step() > 0 ? scheme.step() : Math.min(longestStep, scheme.cfl() / courantRate);
        // A step that ends within round-off of the target is stretched to reach it.
        return step * (1 + 1e-6) >= target - time ? target - time : step;
    }

    /** Refuses a step that is unstable, or so short that the solve would never end. */
    public static void requireUsable(
            Scheme scheme, double step, double courantRate, int lane, double time, double target) {
        if (scheme.step() > 0 && step * courantRate > scheme.stableCourant() * (1 + 1e-5)) {
            String limit = Numbers.brief(scheme.stableCourant() / courantRate, 3);
            String reason = "time.step is unstable here, where it must be below " + limit;
            throw new SolveFailure(lane, time, reason + ". Lower it, or use time.cfl instead.");
        }
        if (step * MAX_STEPS < target - time) {
            String reason = "the solution blows up: its time step has shrunk to " + Numbers.brief(step, 3);
            throw new SolveFailure(lane, time, reason + ". " + FiniteVolume.ADVICE);
        }
    }

    /** Steps until every lane's clock shows exactly {@code target}. */
    public void advance(Dynamics dynamics, double[][] state, double[] times, double target) {
        Arrays.fill(rejectedRate, 0);
        for (int lane = 0; lane < LANES; lane++) {
            while (times[lane] < target) {
                step(dynamics, state, times, target);
            }
        }
    }

    /** One step towards {@code target}. Unless it is fixed, a lane rejects it if a stage exceeds 1.5 times cfl. */
    public void step(Dynamics dynamics, double[][] state, double[] times, double target) {
        dynamics.rate(state, times, rates[0], courantRate);
        for (int lane = 0; lane < LANES; lane++) {
            steps[lane] =
                    stepFor(scheme, longestStep, Math.max(courantRate[lane], rejectedRate[lane]), times[lane], target);
            requireUsable(scheme, steps[lane], courantRate[lane], lane, times[lane], target);
            rejectedRate[lane] = 0;
        }
        int last = rates.length - 1;
        for (int k = 0; k < last; k++) {
            combine(k, state, stage);
            for (int lane = 0; lane < LANES; lane++) {
                stageTimes[lane] = times[lane] + scheme.integrator().timeAfter(k) * steps[lane];
            }
            dynamics.rate(stage, stageTimes, rates[k + 1], courantRate);
            for (int lane = 0; lane < LANES; lane++) {
                if (scheme.step() == 0 && steps[lane] * courantRate[lane] > 1.5 * scheme.cfl()) {
                    rejectedRate[lane] = Math.min(courantRate[lane], 10 * scheme.cfl() / steps[lane]);
                    steps[lane] = 0;
                }
            }
        }
        combine(last, state, state);
        for (int lane = 0; lane < LANES; lane++) {
            times[lane] = steps[lane] == target - times[lane] ? target : times[lane] + steps[lane];
        }
    }

    private void combine(int k, double[][] state, double[][] result) {
        double[][] base = state;
        for (int earlier = 0; earlier <= k; earlier++) {
            double weight = scheme.integrator().weight(k, earlier);
            if (weight == 0) {
                continue;
            }
            for (int lane = 0; lane < LANES; lane++) {
                factors[lane] = weight * steps[lane];
            }
            for (int array = 0; array < state.length; array++) {
                update.apply(array, base[array], factors, rates[earlier][array], result[array]);
            }
            base = result;
        }
    }
}
