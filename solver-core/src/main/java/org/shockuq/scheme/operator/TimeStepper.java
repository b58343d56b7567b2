package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.shockuq.math.Cancellation;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;

/**
 * Steps of a fixed Δt, or of cfl over the Courant rate, the Courant number per unit of time. Every lane has its own clock
 * and its own step, so no lane affects another.
 */
public final class TimeStepper {
    /** A system of ordinary differential equations in each lane. */
    public interface Dynamics {
        /** Writes the rate, as {@link FiniteVolume#rate} does, and each lane's Courant number per unit of time. */
        void rate(double[][] state, double[] times, double[] steps, double[][] rate, double[] courantRate);

        /** The first time after {@code from} at which a lane's forcing needs a step to end; {@code to} if there is none. */
        double firstBreak(int lane, double from, double to);

        /** Is called after each step of {@link #advance}. A lane that has arrived, or rejected the step, is as it was. */
        default void stepped() {}

        default Meter meter() {
            return Meter.NONE;
        }
    }

    /** A pulse needs a few thousand steps at most that are too short ever to reach the target. */
    private static final int MOST_CRAWLING_STEPS = 30_000;

    private final Update update;
    private final Pace pace;
    private final Scheme scheme;

    /** A step is taken again if its Courant number turns out above this. */
    private final double greatestCourant;

    private final double[][] stage;
    private final double[][][] rates;
    private final double[] steps = new double[LANES];
    private final double[] factors = new double[LANES];
    private final double[] stageTimes = new double[LANES];
    private final double[] courantRate = new double[LANES];

    /** The Courant rate that a lane's last step met, if it was rejected or steps are planned ahead; else 0. */
    private final double[] expectedRate = new double[LANES];

    private final boolean[] cut = new boolean[LANES];
    private final int[] crawled = new int[LANES];
    private boolean remembers;

    /** A stepper for states shaped like {@code shape}. */
    public TimeStepper(Pace pace, double[][] shape, Update update) {
        this.update = update;
        this.pace = pace;
        this.scheme = pace.scheme();
        int stages = scheme.integrator().stages();
        this.greatestCourant = (stages > 1 && !(pace.plansAhead() && scheme.cfl() > 0.5) ? 1.5 : 1.1) * scheme.cfl();
        this.stage = stages > 1 ? zerosLike(shape) : new double[0][];
        this.rates = new double[stages][][];
        Arrays.setAll(rates, k -> zerosLike(shape));
    }

    private static double[][] zerosLike(double[][] shape) {
        return Arrays.stream(shape).map(array -> new double[array.length]).toArray(double[][]::new);
    }

    /** The Courant rate from which lane 0 will plan its next step; 0 if it will measure one first. */
    public double expectedRate() {
        return remembers ? expectedRate[0] : 0;
    }

    /** Sets that rate in all lanes. After 0, the next step depends on the state alone. */
    public void expect(double rate) {
        Arrays.fill(expectedRate, rate);
        remembers = rate > 0;
    }

    /** Forgets all earlier steps, and plans the next for a Courant rate, or 0. */
    public void restart(double rate) {
        expect(rate);
        Arrays.fill(crawled, 0);
    }

    /** Steps until every lane's clock shows exactly {@code target}. */
    public void advance(Dynamics dynamics, double[][] state, double[] times, double target) {
        restart(0);
        for (int lane = 0; lane < LANES; lane++) {
            while (times[lane] < target) {
                step(dynamics, state, times, target);
                dynamics.stepped();
            }
        }
    }

    /** One step towards {@code target}. A lane that rejects it stays where it is, and takes a shorter one next. */
    public void step(Dynamics dynamics, double[][] state, double[] times, double target) {
        Cancellation.check();
        boolean ahead = pace.plansAhead();
        if (!ahead || !remembers) {
            Arrays.fill(steps, 0);
            dynamics.rate(state, times, steps, rates[0], courantRate);
            Arrays.setAll(expectedRate, lane -> Math.max(expectedRate[lane], courantRate[lane]));
            remembers = true;
        }
        plan(dynamics, times, target);
        Integrator integrator = scheme.integrator();
        if (!ahead) {
            dynamics.meter().stage(0, integrator.weight(rates.length - 1, 0));
        }
        for (int k = ahead ? 0 : 1; k < rates.length; k++) {
            if (k > 0) {
                combine(k - 1, state, stage);
            }
            double share = k > 0 ? integrator.timeAfter(k - 1) : rates.length == 1 ? 0.5 : 0;
            for (int lane = 0; lane < LANES; lane++) {
                stageTimes[lane] = pace.timeAt(times[lane], steps[lane], share);
            }
            dynamics.rate(k > 0 ? stage : state, stageTimes, steps, rates[k], courantRate);
            dynamics.meter().stage(k, integrator.weight(rates.length - 1, k));
            review(ahead, state, times, target);
        }
        dynamics.meter().stepped(steps, cut);
        combine(rates.length - 1, state, state);
        for (int lane = 0; lane < LANES; lane++) {
            times[lane] = steps[lane] == target - times[lane] ? target : times[lane] + steps[lane];
        }
    }

    private void plan(Dynamics dynamics, double[] times, double target) {
        for (int lane = 0; lane < LANES; lane++) {
            steps[lane] = pace.usableStep(expectedRate[lane], lane, times[lane], target);
            if (pace.forced()) {
                int inLane = lane;
                steps[lane] =
                        pace.resolving((from, to) -> dynamics.firstBreak(inLane, from, to), times[lane], steps[lane]);
                crawled[lane] += steps[lane] * Pace.MAX_STEPS < target - times[lane] ? 1 : 0;
                if (crawled[lane] > MOST_CRAWLING_STEPS) {
                    String reason = "a boundary value or the source changes too fast for any step to follow.";
                    throw new SolveFailure(lane, times[lane], reason + " Check the units of t in its formula.");
                }
            }
            cut[lane] = steps[lane] < pace.usualStep(expectedRate[lane], target);
            expectedRate[lane] = 0;
        }
    }

    /** Whether a step that meets this Courant rate is taken again. */
    public boolean rejects(double step, double rate) {
        return scheme.step() == 0 && step * rate > greatestCourant;
    }

    private void review(boolean ahead, double[][] state, double[] times, double target) {
        for (int lane = 0; lane < LANES; lane++) {
            if (rejects(steps[lane], courantRate[lane])) {
                expectedRate[lane] = Math.min(courantRate[lane], 10 * scheme.cfl() / steps[lane]);
                steps[lane] = 0;
                update.reject(lane, state, rates[0]);
            } else if (ahead) {
                if (scheme.step() > 0) {
                    pace.usableStep(courantRate[lane], lane, times[lane], target);
                }
                expectedRate[lane] = Math.max(expectedRate[lane], courantRate[lane]);
            }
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
                update.apply(array, base[array], factors, rates[earlier], result);
            }
            base = result;
        }
    }
}
