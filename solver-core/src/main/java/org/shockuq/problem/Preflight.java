package org.shockuq.problem;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Pace;

/** Evaluates a problem at t = 0 for a spread of inputs, to refuse at once one that is bound to fail. */
public final class Preflight {
    private static final int COVER = 32;
    /** As far into each tail as an ensemble of ordinary size reaches. */
    private static final double TAIL = 1e-4;

    private final Problem problem;
    private final InitialState initial;
    private final Batch.Source batches;
    private final FiniteVolume operator;
    private final double[] averages;

    private Preflight(Problem problem) {
        this.problem = problem;
        this.initial = new InitialState(problem, problem.grid());
        this.batches = new Batch.Source(problem);
        this.operator = problem.newOperator();
        this.averages = new double[problem.stateSize()];
    }

    /**
     * Checks the problem.
     *
     * @return roughly how many time steps one solve takes
     * @throws BadSetting if the median realisation cannot start, or a fixed step is unstable
     */
    public static double check(Problem problem) {
        Preflight preflight = new Preflight(problem);
        double typical = preflight.checkMedian();
        Scheme scheme = problem.scheme();
        double end = problem.end();
        double step = problem.pace().usualStep(typical, end);
        if (end > step * Pace.MAX_STEPS) {
            String steps = "needs about " + Numbers.brief(end / step, 2) + " steps per solve; the limit is 1e9.";
            throw new BadSetting(
                    scheme.step() > 0 ? "time.step" : "time.end", steps + " Check the units, or use fewer cells.");
        }
        double greatest = scheme.step() > 0 ? Math.max(typical, preflight.greatestRate()) : 0;
        if (scheme.step() * greatest > scheme.stableCourant() * (1 + 1e-5)) {
            String reach = ", which is unstable: its Courant number reaches " + Numbers.brief(step * greatest, 3);
            String mend = ". Use " + Numbers.brief(scheme.cfl() / greatest, 2)
                    + " or less, or remove it to let time.cfl choose.";
            throw new BadSetting("time.step", "is " + Numbers.brief(step) + reach + mend);
        }
        return end == 0 ? 0 : Math.max(1, Math.ceil(end / step));
    }

    private double checkMedian() {
        double[] median = problem.inputs().median();
        new Parameters(problem).at(median).requireValid();
        initial.average(median, averages);
        double[] state = new double[problem.variables()];
        String key =
                state.length == 1 ? "initial." + problem.equation().variables().get(0) : "initial";
        for (int cell = 0; cell < problem.grid().cells(); cell++) {
            problem.shape().gather(averages, 0, cell, state);
            requireValid(key, state, " near x = " + Numbers.brief(problem.grid().centre(cell)));
        }
        Lanes lanes = batches.batch(new double[][] {median}, 0).at(new double[LANES]);
        for (int side = 0; side < 2; side++) {
            if (problem.ghosts(side) == Ghosts.HELD) {
                double[][] held = lanes.held()[side];
                Arrays.setAll(state, variable -> held[variable][0]);
                requireValid(side == 0 ? "boundary.left" : "boundary.right", state, " at t = 0");
            }
        }
        try {
            return courantRate(median, false);
        } catch (SolveFailure e) {
            throw new BadSetting(
                    "equation",
                    "has a flux, a wave speed or a source that is NaN or infinite in the initial state. Check equation.flux and equation.source there.");
        }
    }

    private void requireValid(String key, double[] state, String where) {
        Optional<String> fault = FiniteVolume.fault(problem.equation(), state);
        if (fault.isPresent()) {
            throw new BadSetting(key, fault.get() + where + " for the median inputs. Mend the formula there.");
        }
    }

    private double greatestRate() {
        InputSpace inputs = problem.inputs();
        List<double[]> points = new ArrayList<>(List.of(Sampler.evenCover(inputs, COVER, 0)));
        for (int axis : Arrays.stream(inputs.varying()).limit(16).toArray()) {
            for (double probability : new double[] {TAIL, 1 - TAIL}) {
                double[] point = inputs.median();
                point[axis] = inputs.coordinates().get(axis).law().quantile(probability);
                points.add(point);
            }
        }
        double greatest = 0;
        for (double[] point : points) {
            try {
                greatest = Math.max(greatest, courantRate(point, true));
            } catch (SolveFailure rare) {
                // The run reports a failure at a rare input if that input is ever drawn.
            }
        }
        return greatest;
    }

    /** The initial state's Courant rate; with {@code spread}, the lanes see boundary values from all times. */
    private double courantRate(double[] point, boolean spread) {
        double[][] state = operator.newBatch();
        double[] times = new double[LANES];
        initial.average(point, averages);
        for (int lane = 0; lane < LANES; lane++) {
            operator.line().load(problem.shape(), averages, state, lane);
            times[lane] = spread ? problem.end() * lane / (LANES - 1) : 0;
        }
        double[] courantRate = new double[LANES];
        Lanes lanes = batches.batch(new double[][] {point}, 0).at(times);
        operator.rate(state, lanes, times, new double[LANES], null, operator.newBatch(), courantRate);
        return Arrays.stream(courantRate).max().orElseThrow();
    }
}
