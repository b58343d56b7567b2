package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.equation.FormulaSystem;
import org.shockuq.equation.Medium;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.boundary.Ends;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.scheme.moving.Mesh;
import org.shockuq.scheme.source.Source;
import org.shockuq.scheme.source.Stage;

/**
 * The one spatial operator: the rate −ΔF/Δx + sources of a batch of realisations, one in each lane. On a moving mesh the
 * state is w = J u, and the law is w_t + (f(u) − v u)_ζ = J × sources. Not thread-safe.
 */
public final class FiniteVolume {
    /** What to do about a failed solve. */
    public static final String ADVICE =
            "Check the formulas at these inputs, narrow the inputs' laws, or lower time.cfl.";

    private static final double[] NO_STEPS = new double[LANES];

    private final Discretisation parts;
    private final Line line;
    private final List<Source> sources;
    private final Ends ends;
    private final double[][] physical;
    private final Mesh atRest;

    /** What the sources add to each variable in half a step; empty unless a predictor needs it. */
    private final double[][] push;

    private final double[] halfSteps = new double[LANES];

    /** For the fixed grid and for a moving mesh, each made when it is first needed. */
    private final @Nullable Transport[] transports = new Transport[2];

    private final CellNames places;

    /** For a meter: the first variable's rate before the sources, and the sums of what they gave and took in each lane. */
    private final double[] transported;

    private final double[] supplied = new double[LANES];
    private final double[] drained = new double[LANES];

    /** Words for where a failure is. */
    @FunctionalInterface
    public interface CellNames {
        /** Such as "near x = 1"; the cells just beyond the ends stand for the boundaries. */
        String of(int cell, int lane);

        /** Those of a one-dimensional grid. */
        static CellNames on(Grid grid) {
            return (cell, lane) -> cell < 0
                    ? "at boundary.left"
                    : cell == grid.cells() ? "at boundary.right" : "near x = " + Numbers.brief(grid.centre(cell));
        }
    }

    public FiniteVolume(Discretisation parts, Ends ends, List<Source> sources, CellNames places) {
        this.places = places;
        this.parts = parts;
        this.line = parts.line();
        this.sources = sources;
        this.ends = ends;
        this.physical = newBatch();
        this.transported = new double[parts.metered() > 0 && !sources.isEmpty() ? line.length() : 0];
        this.atRest = new Mesh(Frame.fixed(line.grid()), line);
        this.push = parts.predicts() && !sources.isEmpty() ? newBatch() : new double[0][];
    }

    /** Whether {@link #rate} writes the state after the step instead. */
    public boolean advances() {
        return parts.advances();
    }

    public Line line() {
        return line;
    }

    /** Room for a batch's state or rate, in the layout of {@link #line()}. */
    public double[][] newBatch() {
        return new double[parts.equation().variables().size()][line.length()];
    }

    /**
     * Writes the state's rate into {@code rate}, and fills the state's ghost cells. For steps of 0 that is the time
     * derivative. For a one-step scheme it is the mean rate over each lane's step, whose middle is its time.
     *
     * @param moving the batch's mesh, or null on the fixed grid
     * @param courantRate receives each lane's Courant number per unit of time
     * @throws SolveFailure if anything in a lane is not finite
     */
    public void rate(
            double[][] state,
            Lanes lanes,
            double[] times,
            double[] steps,
            @Nullable Mesh moving,
            double[][] rate,
            double[] courantRate) {
        Mesh mesh = moving == null ? atRest : moving;
        double[][] u = mesh.isMoving() ? physical : state;
        for (int variable = 0; variable < u.length && mesh.isMoving(); variable++) {
            mesh.toPhysical(state[variable], u[variable]);
        }
        ends.fill(u, lanes);
        Stage stage = new Stage(u, lanes, times, steps, mesh);
        if (push.length > 0) {
            predictSources(stage, rate, courantRate);
        }
        double[] fastest = transport(mesh).rate(stage, push, rate);
        double inverseWidth = 1 / line.grid().width();
        for (int lane = 0; lane < LANES; lane++) {
            courantRate[lane] = fastest[lane] * inverseWidth / (mesh.isMoving() ? mesh.smallestJacobian(lane) : 1);
        }
        if (!sources.isEmpty()) {
            mesh.advance(parts.integrator().rateOrigin(), steps);
            System.arraycopy(rate[0], 0, transported, 0, transported.length);
            addSources(stage, rate, source -> source.add(stage, rate, courantRate));
            meterSources(rate[0]);
        }
        ends.release(u, lanes, parts.advances() ? rate : u);
        for (int lane = 0; lane < LANES; lane++) {
            if (!(courantRate[lane] >= 0 && courantRate[lane] < Double.POSITIVE_INFINITY)) {
                throw new SolveFailure(lane, times[lane], diagnose(u, lanes, lane));
            }
        }
    }

    private void meterSources(double[] rate) {
        Arrays.fill(supplied, 0);
        Arrays.fill(drained, 0);
        for (int at = Line.index(0), end = Line.index(line.grid().cells()); at < end && transported.length > 0; at++) {
            double source = rate[at] - transported[at];
            if (source != 0) {
                (source > 0 ? supplied : drained)[at % LANES] += Math.abs(source);
            }
        }
    }

    /** The flux of a metered variable through a face, in the last {@link #rate} on the fixed grid. */
    public double flux(int variable, int face, int lane, Lanes lanes) {
        Lanes.Averaged walls = lanes.coefficients().get(Medium.WALL);
        if (walls != null) {
            double[] blocked = lanes.coefficient(Medium.BLOCKED).cells();
            int at = Line.index(face) + lane;
            if (walls.cells()[at] > 0 || blocked[at - LANES] * blocked[at] > 0) {
                return 0;
            }
        }
        return transport(atRest).flux(variable, face, lane);
    }

    /** What the sources added to the first variable in that rate, summed over a lane's cells. */
    public double supplied(int lane) {
        return supplied[lane];
    }

    /** What they took from it. */
    public double drained(int lane) {
        return drained[lane];
    }

    private Transport transport(Mesh mesh) {
        int kind = mesh.isMoving() ? 1 : 0;
        Transport known = transports[kind];
        if (known == null) {
            known = new Transport(parts, mesh.isMoving(), push.length > 0);
            transports[kind] = known;
        }
        return known;
    }

    /** Finds {@link #push}. Sources in u answer to the transport as well, so that a steady state stays steady. */
    private void predictSources(Stage stage, double[][] scratch, double[] courantRate) {
        for (int variable = 0; variable < push.length; variable++) {
            Arrays.fill(push[variable], 0);
            Arrays.fill(scratch[variable], 0);
        }
        Arrays.setAll(halfSteps, lane -> stage.steps()[lane] / 2);
        if (sources.stream().anyMatch(Source::usesState)) {
            transport(stage.mesh()).rate(stage.withSteps(NO_STEPS), push, scratch);
        }
        for (int variable = 0; variable < push.length; variable++) {
            System.arraycopy(scratch[variable], 0, push[variable], 0, line.length());
        }
        Stage half = stage.withSteps(halfSteps);
        addSources(half, push, source -> source.predict(half, push, courantRate));
        for (int variable = 0; variable < push.length; variable++) {
            double[] values = push[variable];
            for (int cell = 0; cell < line.grid().cells(); cell++) {
                double[] jacobians = stage.mesh().jacobians(cell);
                for (int lane = 0, at = Line.index(cell); lane < LANES; lane++, at++) {
                    values[at] = (values[at] - scratch[variable][at]) * halfSteps[lane] / jacobians[lane];
                }
            }
            ends.fillChange(values, variable, stage.lanes(), NO_STEPS);
        }
    }

    private void addSources(Stage stage, double[][] rate, Consumer<Source> addition) {
        addStretching(-1, stage, rate);
        sources.forEach(addition);
        for (Source source : sources) {
            source.damp(stage, rate);
        }
        addStretching(1, stage, rate);
    }

    /** Sources work on J u_t, which is w_t less u J_t. */
    private void addStretching(double sign, Stage stage, double[][] rate) {
        for (int variable = 0; variable < rate.length && stage.mesh().isMoving(); variable++) {
            for (int cell = 0; cell < line.grid().cells(); cell++) {
                double[] stretching = stage.mesh().stretching(cell);
                for (int lane = 0, at = Line.index(cell); lane < LANES; lane++, at++) {
                    rate[variable][at] += sign * stretching[lane] * stage.u()[variable][at];
                }
            }
        }
    }

    private String diagnose(double[][] u, Lanes lanes, int lane) {
        Grid grid = line.grid();
        double[] state = new double[u.length];
        for (int step = 0; step < grid.cells() + 2; step++) {
            // The cells first, then the two ghosts: a bad ghost is the boundary's fault only if all cells are good.
            int cell = step <= grid.cells() ? step : -1;
            Arrays.setAll(state, variable -> u[variable][Line.index(cell) + lane]);
            double[] parameters = Doubles.of(
                    lanes.parameters().length,
                    k -> parts.medium()
                            .parameter(k)
                            .map(name -> lanes.coefficient(name).cells()[Line.index(cell) + lane])
                            .orElse(lanes.parameters()[k][lane]));
            Optional<String> fault = fault(parts.equation(), state)
                    .or(() -> parts.equation() instanceof FormulaSystem system
                            ? system.fault(state, parameters)
                            : Optional.empty());
            if (fault.isPresent()) {
                return fault.get() + " " + places.of(cell, lane) + ". " + ADVICE;
            }
        }
        return "the flux, its derivative or the source is NaN or infinite. " + ADVICE;
    }

    /** What is wrong with one state, if anything. */
    public static Optional<String> fault(Equation equation, double[] state) {
        for (int variable = 0; variable < state.length; variable++) {
            if (!Double.isFinite(state[variable])) {
                return Optional.of(equation.variables().get(variable) + " is " + state[variable]);
            }
        }
        String rule = equation.admissibility().isEmpty() ? "" : " (" + equation.admissibility() + ")";
        return equation.isAdmissible(state) ? Optional.empty() : Optional.of("the state is not physical" + rule);
    }
}
