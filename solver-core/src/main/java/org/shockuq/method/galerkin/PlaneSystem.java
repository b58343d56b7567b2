package org.shockuq.method.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.shockuq.math.Cores;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.Operators;
import org.shockuq.realisation.PlaneRealisation;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.operator.Pace;
import org.shockuq.scheme.plane.PlaneSteps;

/**
 * A {@link NodeSystem} in a plane, on all cores. A plane's lanes are the lines of one realisation, so the nodes
 * take turns. Each goes through a leg of a few steps at its own pace, and they meet at its end, where any
 * projection is made.
 */
final class PlaneSystem extends NodeSystem {
    /** A leg is this share of the fastest node's steps, so that a little more speed does not cost it another. */
    private static final double SHORTENING = 0.98;

    private final Pace pace;
    private final List<PlaneRealisation> realisations = new ArrayList<>();
    private final List<PlaneSteps> steps;
    private double expectedRate;

    PlaneSystem(Problem problem, StochasticSpace space) {
        super(problem, space);
        this.pace = new Operators(problem).pace();
        // The longest step follows from the output time, which a leg does not know.
        Pace unlimited = new Pace(pace.scheme(), 0, pace.forced(), pace.uneven());
        this.steps = Stream.generate(() -> new Operators(problem).ofPlane(unlimited))
                .limit(Math.min(Cores.count(), nodes.count()))
                .toList();
        for (double[] point : nodes.points()) {
            PlaneRealisation realisation = new PlaneRealisation(problem);
            try {
                realisation.moveTo(point);
            } catch (SolveFailure failure) {
                throw failure.offsetBy(realisations.size());
            }
            realisations.add(realisation);
        }
    }

    @Override
    public boolean takesTurns() {
        return true;
    }

    @Override
    public double expectedRate() {
        return expectedRate;
    }

    @Override
    public void expect(double courantRate) {
        expectedRate = courantRate;
    }

    @Override
    public int advance(double target, int count) {
        long before = evaluations();
        double time = time();
        double rate = expectedRate > 0 ? expectedRate : greatest(0, (steps, state) -> steps.courantRate(time));
        double longest = pace.usualStep(0, target);
        // Split steps are of second order only in pairs.
        double length = Math.max(2, count) * pace.usualStep(rate / SHORTENING, target);
        double end = length * (1 + 1e-6) >= target - time ? target : time + length;
        expectedRate = greatest(rate, (steps, state) -> {
            double last = 0;
            for (double stop = time; stop < end; ) {
                stop = longest * (1 + 1e-6) >= end - stop ? end : stop + longest;
                last = steps.proceed(stop);
            }
            // A step that could never reach the output is a blow-up, however short the leg is.
            pace.usableStep(last, 0, end, target);
            steps.store(state, 0);
            return last;
        });
        setTime(end);
        if (projector != null) {
            project(w);
            limit();
        }
        double sweeps = 2.0 * problem.scheme().integrator().stages() * nodes.count();
        return (int) Math.round((evaluations() - before) / sweeps);
    }

    private long evaluations() {
        return steps.stream().mapToLong(PlaneSteps::evaluations).sum();
    }

    /** Takes up each node in turn, with steps that are planned for a Courant rate, and returns the greatest result of the work. */
    private double greatest(double rate, ToDoubleBiFunction<PlaneSteps, double[]> work) {
        double[] results = new double[realisations.size()];
        Cores.forEach(steps.size(), core -> {
            int end = results.length * (core + 1) / steps.size();
            for (int node = results.length * core / steps.size(); node < end; node++) {
                double[] state = w.column(node);
                try {
                    steps.get(core).resume(state, realisations.get(node), time(), rate);
                    results[node] = work.applyAsDouble(steps.get(core), state);
                } catch (SolveFailure failure) {
                    throw failure.offsetBy(node - failure.sample());
                }
                w.setColumn(node, state);
            }
        });
        return Arrays.stream(results).max().orElseThrow();
    }
}
