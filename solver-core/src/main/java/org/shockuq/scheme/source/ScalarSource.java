package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;
import static org.shockuq.scheme.source.SourceAverages.DRIFT;
import static org.shockuq.scheme.source.SourceAverages.SLOPE;
import static org.shockuq.scheme.source.SourceAverages.VALUE;

import java.util.Arrays;
import java.util.List;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.line.Line;

/**
 * A scalar law's source s(u, x, t). Unless the integrator is explicit, each cell solves u′ = b + s over the step, where b
 * is the rest of its rate, so that a stiff source does not limit the step, nor by itself move a steady state. One step of the
 * exponential Rosenbrock method of Hochbruck, Ostermann and Schweitzer (2009) serves most cells; the others take several.
 */
final class ScalarSource implements Source {
    /** The share of a cell's change that the method's third-order term may be. */
    private static final double TOLERANCE = 0.01;

    /** The most sub-steps that are refused in one cell. A source that switches to and fro would refuse all. */
    private static final int MOST_REFUSALS = 60;

    private final SourceAverages source;
    private final Line line;
    private final Integrator integrator;
    private final List<Source> earlier;

    /** J b, once the earlier terms have damped it: undamped viscosity would carry a cell far past its neighbours. */
    private final double[][] rest;

    private final double origin;

    private final double[][] averages;
    private final double[][] atTrial;
    private final double[] trial;
    private final Exponential[] exponentials = new Exponential[LANES];

    /** {@code earlier} are the terms that will be in the rate before this one. */
    ScalarSource(SourceAverages source, Line line, Integrator integrator, List<Source> earlier) {
        this.earlier = earlier;
        this.rest = new double[1][line.length()];
        this.source = source;
        this.line = line;
        this.integrator = integrator;
        this.origin = integrator.rateOrigin();
        this.averages = new double[source.usesState ? 3 : 1][line.grid().cells() * LANES];
        this.atTrial = new double[1][averages[0].length];
        this.trial = new double[line.length()];
        Arrays.setAll(exponentials, lane -> new Exponential());
    }

    @Override
    public boolean usesState() {
        return source.usesState;
    }

    @Override
    public void add(Stage stage, double[][] rate, double[] courantRate) {
        if (source.bind(stage) || source.usesState) {
            source.evaluate(stage, stage.u()[0], averages);
        }
        boolean relaxes = source.usesState && !integrator.isExplicit();
        if (relaxes) {
            System.arraycopy(rate[0], 0, rest[0], 0, line.length());
            earlier.forEach(term -> term.damp(stage, rest));
            tryWholeSteps(stage, rest[0]);
        }
        for (int cell = 0; cell < line.grid().cells(); cell++) {
            double[] jacobians = stage.mesh().jacobians(cell);
            for (int lane = 0, at = Line.index(cell); lane < LANES; lane++, at++) {
                double value = relaxes
                        ? meanSource(stage, cell, lane, rest[0][at] / jacobians[lane])
                        : averages[VALUE][cell * LANES + lane];
                rate[0][at] += jacobians[lane] * value;
                courantRate[lane] += 0 * value;
            }
        }
        for (int lane = 0; lane < LANES && source.usesState && integrator != Integrator.HANCOCK; lane++) {
            double steepest = 0;
            for (int i = lane; i < averages[SLOPE].length; i += LANES) {
                double slope = finite(averages[SLOPE][i]);
                // Stages would compound an exponential growth, so they must resolve it wherever there is any.
                boolean grows = slope > 0 && rate[0][Line.index(0) + i] != 0;
                steepest = !relaxes || grows ? Math.max(steepest, Math.abs(slope)) : steepest;
            }
            courantRate[lane] += steepest;
        }
    }

    /** No step is short enough for an infinite slope, as of √u at 0. */
    private static double finite(double slope) {
        return Double.isFinite(slope) ? slope : 0;
    }

    /** Puts each cell's change under the linearised source into {@link #trial}, and tries the true source there. */
    private void tryWholeSteps(Stage stage, double[] rate) {
        double[] u = stage.u()[0];
        for (int cell = 0; cell < line.grid().cells(); cell++) {
            double[] jacobians = stage.mesh().jacobians(cell);
            for (int lane = 0, i = cell * LANES, at = Line.index(cell); lane < LANES; lane++, i++, at++) {
                double step = stage.steps()[lane];
                trial[at] = u[at]
                        + step
                                * exponentials[lane]
                                        .at(step * finite(averages[SLOPE][i]))
                                        .meanRate(
                                                rate[at] / jacobians[lane] + averages[VALUE][i],
                                                step * finite(averages[DRIFT][i]),
                                                origin);
            }
        }
        if (!source.linear) {
            source.evaluate(stage, trial, atTrial);
        }
    }

    /** The source's mean over the step in one cell, whose other terms give the rate {@code others}. */
    private double meanSource(Stage stage, int cell, int lane, double others) {
        int i = cell * LANES + lane;
        double step = stage.steps()[lane];
        double value = averages[VALUE][i];
        if (step == 0 || !Double.isFinite(value + others)) {
            return value;
        }
        double u = stage.u()[0][Line.index(cell) + lane];
        double change = trial[Line.index(cell) + lane] - u;
        double slope = finite(averages[SLOPE][i]);
        double missed = source.linear ? 0 : step * (atTrial[0][i] - value - slope * change);
        double correction = exponentials[lane].at(step * slope).correction(missed);
        // Runge-Kutta stages keep their order wherever they are stable as they are.
        if (origin == 0 && Math.abs(step * slope) <= 1 && Math.abs(missed) <= Math.abs(change) + allowed(u, 0)) {
            return value;
        }
        boolean accurate = correction == 0 || Math.abs(correction) <= allowed(u, change);
        return (accurate ? change + correction : subSteps(stage, cell, lane, u, others) - u) / step - others;
    }

    private static double allowed(double u, double change) {
        return TOLERANCE * Math.abs(change) + 1e-12 * Math.abs(u);
    }

    /** One cell's state after the step, by sub-steps that shrink where they fail and grow where they succeed. */
    private double subSteps(Stage stage, int cell, int lane, double start, double others) {
        double whole = stage.steps()[lane];
        double u = start;
        int refusals = 0;
        double step = whole / 4;
        for (double left = whole; left > 0; ) {
            step = Math.min(step, left);
            double time = stage.times()[lane] + origin * (whole - 2 * left + step);
            double[] here = source.evaluate(stage, cell, lane, u, time);
            double value = here[VALUE];
            double slope = finite(here[SLOPE]);
            Exponential exponential = exponentials[lane].at(step * slope);
            double change = step * exponential.meanRate(others + value, step * finite(here[DRIFT]), 0.5);
            double reached = source.evaluate(stage, cell, lane, u + change, time)[VALUE];
            double correction = exponential.correction(step * (reached - value - slope * change));
            double share = Math.abs(correction) / allowed(u, change);
            boolean resigned = refusals >= MOST_REFUSALS;
            if (!resigned && !(share <= 1 || correction == 0)) {
                step /= 4;
                refusals++;
                continue;
            }
            u += change + correction;
            left -= step;
            step = resigned ? Math.max(step, whole / MOST_REFUSALS) : step * (share < 0.3 ? 2 : 1);
        }
        return u;
    }
}
