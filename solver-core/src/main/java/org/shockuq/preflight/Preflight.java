package org.shockuq.preflight;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.QuantityFormulas;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.realisation.Batch;
import org.shockuq.realisation.InitialState;
import org.shockuq.realisation.LaneValues;
import org.shockuq.realisation.Operators;
import org.shockuq.realisation.PlaneRealisation;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Pace;
import org.shockuq.scheme.plane.Bundles;
import org.shockuq.scheme.plane.PlaneSteps;

/** Evaluates a problem at t = 0 for a spread of inputs, to refuse at once one that is bound to fail. */
public final class Preflight {
    /** The cells along each axis of a plane's sketch. */
    private static final int SKETCH_CELLS = 32;

    private static final int COVER = 32;
    /** As far into each tail as an ensemble of ordinary size reaches. */
    private static final double TAIL = 1e-4;

    /** The most cells in which a system's eigenvalues are found. */
    private static final int MOST_SPECTRA = 20_000;

    private static final String MEND = " for the median inputs. Mend the formula there.";

    private final Problem problem;
    private final InitialState initial;
    private final Start start;
    private final LaneValues values;
    private final double[] averages;

    /** The beginning of a solve. */
    private interface Start {
        default void moveTo(double[] point) {}

        /** The boundary values at t = 0 of the last point, for the lines along an axis. */
        List<Lanes> lanes(double[] point, int axis);

        /** A state's greatest Courant rate, with the boundary values of each of these eight times. */
        double courantRate(double[] point, double[] state, double[] times);
    }

    private record OnLine(Problem problem, Batch.Factory batches, FiniteVolume operator) implements Start {

        @Override
        public List<Lanes> lanes(double[] point, int axis) {
            return List.of(batches.batch(new double[][] {point}, 0).at(new double[LANES]));
        }

        @Override
        public double courantRate(double[] point, double[] state, double[] times) {
            double[][] batch = operator.newBatch();
            IntStream.range(0, LANES).forEach(lane -> operator.line().load(problem.shape(), state, batch, lane));
            double[] courantRate = new double[LANES];
            Lanes lanes = batches.batch(new double[][] {point}, 0).at(times);
            operator.rate(batch, lanes, times, new double[LANES], null, operator.newBatch(), courantRate);
            return Arrays.stream(courantRate).max().orElseThrow();
        }
    }

    private record InPlane(Domain domain, PlaneRealisation realisation, PlaneSteps steps) implements Start {
        @Override
        public void moveTo(double[] point) {
            realisation.moveTo(point);
        }

        @Override
        public List<Lanes> lanes(double[] point, int axis) {
            return IntStream.range(0, Bundles.countFor(domain.axis(1 - axis).cells()))
                    .mapToObj(bundle -> realisation.at(axis, bundle, 0))
                    .toList();
        }

        @Override
        public double courantRate(double[] point, double[] state, double[] times) {
            steps.start(state, realisation);
            return Arrays.stream(times).distinct().map(steps::courantRate).max().orElseThrow();
        }
    }

    Preflight(Problem problem) {
        this.problem = problem;
        this.initial = new InitialState(problem);
        Operators operators = new Operators(problem);
        this.start = problem.domain().isPlane()
                ? new InPlane(problem.domain(), new PlaneRealisation(problem), operators.ofPlane())
                : new OnLine(problem, new Batch.Factory(problem), operators.ofLine());

        this.values = new LaneValues(problem);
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
        double typical = preflight.checkStart(problem.inputs().median());
        QuantityFormulas.requirePlaces(problem);
        IdleSettings.refuse(problem);
        SourceResolution.of(problem)
                .flatMap(resolution -> resolution.fault(problem.inputs().median(), preflight.averages, 0))
                .ifPresent(fault -> {
                    throw new BadSetting("equation.source", fault);
                });
        Scheme scheme = problem.scheme();
        double end = problem.quantities().horizon();
        double step = new Operators(problem).pace().usualStep(typical, end);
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

    /** What makes the start at a point impossible, in a few words, if anything does. */
    Optional<String> fault(double[] point) {
        try {
            checkStart(point);
            return Optional.empty();
        } catch (BadSetting fault) {
            return Optional.of(fault.finding());
        }
    }

    private double checkStart(double[] point) {
        values.at(point);
        if (values.barriers().blocked().cardinality() == problem.domain().cells()) {
            throw new BadSetting(
                    "domain",
                    "has no open cell: all are solid, or outside the survey",
                    ". Check domain.solid, and the domain's ends.");
        }
        start.moveTo(point);
        initial.average(point, averages);
        double[] state = new double[problem.variables()];
        String key =
                state.length == 1 ? "initial." + problem.equation().variables().get(0) : "initial";
        for (int cell = 0; cell < problem.shape().cells(); cell++) {
            problem.shape().gather(averages, 0, cell, state);
            Optional<String> fault = FiniteVolume.fault(problem.equation(), state);
            if (fault.isPresent()) {
                throw new BadSetting(
                        key, fault.get() + " near " + problem.domain().place(cell), MEND);
            }
        }
        requireHyperbolic();
        try {
            for (int side = 0; side < problem.domain().sides(); side++) {
                for (Lanes lanes : start.lanes(point, side / 2)) {
                    checkHeld(side, lanes);
                }
            }
            return start.courantRate(point, averages, new double[LANES]);
        } catch (SolveFailure failure) {
            throw blamed(failure);
        }
    }

    /** The cells are good by now, so the fault is that of a boundary which the operator names, or else of the law. */
    private static BadSetting blamed(SolveFailure failure) {
        return Domain.SIDES.stream()
                .map(side -> "boundary." + side)
                .filter(failure.reason()::contains)
                .findFirst()
                .map(key ->
                        new BadSetting(key, failure.reason().replace(". " + FiniteVolume.ADVICE, " at t = 0"), MEND))
                .orElseGet(() -> new BadSetting(
                        "equation",
                        "has a flux, a wave speed or a source that is NaN or infinite in the initial state",
                        ". Check equation.flux and equation.source there."));
    }

    private void requireHyperbolic() {
        double[] state = new double[problem.variables()];
        int cells = problem.shape().cells();
        for (int axis = 0; axis < problem.domain().dimensions(); axis++) {
            for (int cell = 0;
                    cell < cells && problem.along(axis) instanceof FormulaSystem system;
                    cell += 1 + cells / MOST_SPECTRA) {
                problem.shape().gather(averages, 0, cell, state);
                Optional<String> fault = system.fault(state, values.parametersIn(axis, cell));
                if (fault.isPresent()) {
                    throw new BadSetting(
                            "equation",
                            fault.get() + " near " + problem.domain().place(cell) + " at t = 0",
                            ", for the median inputs. Check the signs in equation.flux, the initial state there, and equation.speed if it is given.");
                }
            }
        }
    }

    private void checkHeld(int side, Lanes lanes) {
        if (problem.side(side).parts().stream().anyMatch(part -> part.opening().isPresent())) {
            return;
        }
        double[][] held = lanes.held()[side % 2];
        for (int lane = 0; lane < LANES; lane++) {
            int inLane = lane;
            if (problem.ghosts(side) == Ghosts.HELD
                    || (problem.ghosts(side) == Ghosts.BY_LANE
                            && lanes.ends().get(side % 2).held()[lane] > 0)) {
                double[] state = Doubles.of(held.length, variable -> held[variable][inLane]);
                FiniteVolume.fault(problem.along(side / 2), state).ifPresent(fault -> {
                    throw new BadSetting("boundary." + Domain.SIDES.get(side), fault + " at t = 0", MEND);
                });
            }
        }
    }

    private double greatestRate() {
        InputSpace inputs = problem.inputs();
        List<double[]> points = new ArrayList<>(List.of(Sampler.evenCover(inputs, COVER, 0)));
        for (int axis : Arrays.stream(inputs.varying()).limit(16).toArray()) {
            for (double probability : new double[] {TAIL, 1 - TAIL}) {
                points.add(
                        inputs.quantiles(Doubles.of(inputs.dimension(), other -> other == axis ? probability : 0.5)));
            }
        }
        boolean forced = new Operators(problem).pace().forced();
        double[] times = Doubles.of(LANES, lane -> forced ? problem.end() * lane / (LANES - 1) : 0);
        double greatest = 0;
        for (double[] point : points) {
            try {
                start.moveTo(point);
                initial.average(point, averages);
                greatest = Math.max(greatest, start.courantRate(point, averages, times));
            } catch (SolveFailure rare) {
                // The run reports a failure at a rare input if that input is ever drawn.
            }
        }
        return greatest;
    }

    /** One that is quick to check at many points: the problem itself on a line, and a sketch of a plane. */
    static Problem likeness(Problem whole) {
        return whole.domain().isPlane()
                ? whole.sketch(whole.domain().withCells(cells -> Math.min(cells, SKETCH_CELLS)))
                : whole;
    }
}
