package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.line.Strip;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.scheme.moving.Mesh;
import org.shockuq.scheme.reconstruction.PiecewiseConstant;
import org.shockuq.scheme.reconstruction.Reconstruction;
import org.shockuq.scheme.source.Source;

/**
 * The one spatial operator: the time derivative −ΔF/Δx + sources of a batch of realisations, one in each lane. On a
 * moving mesh the state is w = J u, and the law is w_t + (f(u) − v u)_ζ = J × sources. Not thread-safe.
 */
public final class FiniteVolume {
    /** What to do about a failed solve. */
    public static final String ADVICE =
            "Check the formulas at these inputs, narrow the inputs' laws, or lower time.cfl.";

    private final Line line;
    private final Strip strip;
    private final Reconstruction reconstruction;
    private final NumericalFlux flux;
    private final List<Source> sources;
    private final double[] wallSigns;
    private final double[][] physical;
    private final Mesh atRest;
    private @Nullable Lanes tiled;

    /** The line needs at least the reconstruction's ghost depth. {@code flux} makes the flux for a strip. */
    public FiniteVolume(
            Equation equation,
            Line line,
            Reconstruction reconstruction,
            Function<Strip, NumericalFlux> flux,
            List<Source> sources) {
        this.line = line;
        this.strip = new Strip(equation, line, reconstruction instanceof PiecewiseConstant);
        this.reconstruction = reconstruction;
        this.flux = flux.apply(strip);
        this.sources = sources;
        this.wallSigns =
                Arrays.copyOf(equation.wallSigns(), equation.variables().size());
        this.physical = newBatch();
        this.atRest = new Mesh(Frame.fixed(line.grid()), line);
    }

    public Line line() {
        return line;
    }

    /** Room for a batch's state or rate, in the layout of {@link #line()}. */
    public double[][] newBatch() {
        return new double[wallSigns.length][line.length()];
    }

    /**
     * Writes the state's time derivative into {@code rate}, and fills the state's ghost cells.
     *
     * @param moving the batch's mesh, or null on the fixed grid
     * @param courantRate receives each lane's Courant number per unit of time
     * @throws SolveFailure if anything in a lane is not finite
     */
    @SuppressWarnings("ReferenceEquality") // The same batch, not an equal one.
    public void rate(
            double[][] state,
            Lanes lanes,
            double[] times,
            @Nullable Mesh moving,
            double[][] rate,
            double[] courantRate) {
        Mesh mesh = moving == null ? atRest : moving;
        double[][] u = mesh.isMoving() ? physical : state;
        for (int variable = 0; variable < u.length; variable++) {
            if (mesh.isMoving()) {
                mesh.toPhysical(state[variable], u[variable]);
            }
            for (int side = 0; side < 2; side++) {
                line.fillGhosts(u[variable], side, lanes.held()[side][variable], wallSigns[variable]);
            }
        }
        for (int parameter = 0; parameter < strip.parameters.length && lanes != tiled; parameter++) {
            Lanes.tile(lanes.parameters()[parameter], strip.parameters[parameter]);
        }
        tiled = lanes;
        strip.velocity = mesh.faceVelocities();
        strip.moving = mesh.isMoving();
        Arrays.fill(strip.fastest, 0);
        if (!flux.differenceLine(u, lanes, rate)) {
            sweepStrips(u, rate);
        }
        for (double[] values : rate) {
            Arrays.fill(values, 0, line.index(0), 0);
        }
        for (int lane = 0; lane < LANES; lane++) {
            courantRate[lane] =
                    strip.fastest[lane] * strip.inverseWidth / (strip.moving ? mesh.smallestJacobian(lane) : 1);
        }
        for (int source = 0; source < sources.size(); source++) {
            sources.get(source).add(u, lanes, times, mesh, rate, courantRate);
        }
        for (int lane = 0; lane < LANES; lane++) {
            if (!(courantRate[lane] >= 0 && courantRate[lane] < Double.POSITIVE_INFINITY)) {
                throw new SolveFailure(lane, times[lane], diagnose(u, lane));
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // At first order the two sides are one object.
    private void sweepStrips(double[][] u, double[][] rate) {
        int cells = line.grid().cells();
        // From right to left, because a kernel overwrites the rates just before its strip.
        for (int first = (cells - 1) / Strip.MAX_CELLS * Strip.MAX_CELLS; first >= 0; first -= Strip.MAX_CELLS) {
            strip.start = line.index(first);
            strip.length = Math.min(Strip.MAX_CELLS, cells - first) * LANES;
            reconstruction.fill(strip, u);
            strip.equation.evaluate(strip.east.use(strip.length + 2 * LANES, strip.parameters));
            if (strip.west != strip.east) {
                strip.equation.evaluate(strip.west.use(strip.length + 2 * LANES, strip.parameters));
            }
            flux.difference(rate);
        }
    }

    private String diagnose(double[][] u, int lane) {
        Grid grid = line.grid();
        double[] state = new double[u.length];
        for (int step = 0; step < grid.cells() + 2; step++) {
            // The cells first, then the two ghosts: a bad ghost is the boundary's fault only if all cells are good.
            int cell = step <= grid.cells() ? step : -1;
            Arrays.setAll(state, variable -> u[variable][line.index(cell) + lane]);
            Optional<String> fault = fault(strip.equation, state);
            if (fault.isPresent()) {
                boolean ghost = cell < 0 || cell == grid.cells();
                String end = " at boundary." + (cell < 0 ? "left" : "right");
                String place = ghost ? end : " near x = " + Numbers.brief(grid.centre(cell));
                return fault.get() + place + ". " + ADVICE;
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
