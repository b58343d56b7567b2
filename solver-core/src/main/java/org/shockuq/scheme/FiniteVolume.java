package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.math.Numbers;

/**
 * The one spatial operator: the time derivative of a batch of realisations, one in each vector lane. On a moving
 * mesh the state is w = J u, and the law is w_t + (f(u) − v u)_ζ = 0. Not thread-safe.
 */
public final class FiniteVolume {
    private final Equation equation;
    private final Grid grid;
    private final Ghosts[] ends;
    private final double[] wallSigns;
    private final Strip strip;
    private final Reconstruction reconstruction;
    private final @Nullable RiemannFan fan;
    private final @Nullable Parabola parabola;
    private final boolean dissipative;
    private final boolean godunov;
    private final Forcing forcing;
    private final double[][] parameters;
    private final double[][] physical;
    private final double[] atRest;
    private @Nullable Lanes tiled;

    /**
     * An operator for states with {@link Ghosts#length} entries per variable.
     *
     * @param scalars the names of {@link Lanes#scalars()}
     * @param dissipative false for central differences, with no upwinding at all
     */
    public FiniteVolume(
            Equation law, List<String> scalars, Grid grid, Scheme scheme, Ghosts[] ends, boolean dissipative) {
        int variables = law.variables().size();
        this.equation = law.forThread(Strip.CAPACITY);
        this.grid = grid;
        this.ends = ends.clone();
        this.wallSigns = Arrays.copyOf(law.wallSigns(), variables);
        int order = dissipative ? scheme.order() : 1;
        this.strip = new Strip(variables, order, grid.width());
        this.dissipative = dissipative;
        this.reconstruction = new Reconstruction(equation, order);
        this.godunov = dissipative && scheme.flux() == Scheme.Flux.GODUNOV;
        this.fan = variables == 1 && (godunov || !law.isConvex()) ? new RiemannFan(equation, strip) : null;
        this.parabola = dissipative && order == 1 && !godunov && law.isQuadratic() ? new Parabola() : null;
        this.forcing = new Forcing(law, scalars, grid, this.ends);
        this.parameters = new double[law.parameters().size()][Strip.CAPACITY];
        this.physical = new double[variables][Ghosts.length(grid.cells())];
        this.atRest = new double[Ghosts.length(grid.cells())];
    }

    /**
     * Writes the state's time derivative into {@code rate}, and fills the state's ghost cells.
     *
     * @param stiffness receives each lane's Courant number per unit of time
     * @throws SolveFailure if anything in a lane is not finite
     */
    @SuppressWarnings("ReferenceEquality") // The same batch, not an equal one.
    public void rate(
            double[][] state, Lanes lanes, double[] times, @Nullable Mesh mesh, double[][] rate, double[] stiffness) {
        double[][] u = mesh == null ? state : physical;
        int cells = grid.cells();
        for (int variable = 0; variable < u.length; variable++) {
            if (mesh != null) {
                mesh.toPhysical(state[variable], u[variable]);
            }
            for (int side = 0; side < 2; side++) {
                ends[side].fill(u[variable], cells, side, lanes.held()[side][variable], wallSigns[variable]);
            }
        }
        if (lanes != tiled) {
            Lanes.tile(lanes.parameters(), parameters);
            tiled = lanes;
            if (parabola != null) {
                parabola.measure(equation, strip.east, parameters);
            }
        }
        if (parabola != null && mesh == null) {
            FluxKernels.BEST.parabolaRate(u[0], cells, parabola, 0.5 * strip.inverseWidth, rate[0], strip.fastest);
        } else {
            sweepStrips(u, mesh, rate);
        }
        for (double[] values : rate) {
            Arrays.fill(values, 0, Ghosts.index(0), 0);
        }
        for (int lane = 0; lane < LANES; lane++) {
            stiffness[lane] =
                    strip.fastest[lane] * strip.inverseWidth / (mesh == null ? 1 : mesh.smallestJacobian(lane));
        }
        forcing.add(u, lanes, times, mesh, rate, stiffness);
        for (int lane = 0; lane < LANES; lane++) {
            if (!(stiffness[lane] >= 0 && stiffness[lane] < Double.POSITIVE_INFINITY)) {
                throw new SolveFailure(lane, times[lane], diagnose(u, lane));
            }
        }
    }

    private void sweepStrips(double[][] u, @Nullable Mesh mesh, double[][] rate) {
        strip.velocity = mesh == null ? atRest : mesh.faceVelocities();
        Arrays.fill(strip.fastest, 0);
        // From right to left, because a kernel spoils the rates just before its strip.
        for (int first = (grid.cells() - 1) / Strip.MAX_CELLS * Strip.MAX_CELLS; first >= 0; first -= Strip.MAX_CELLS) {
            strip.start = Ghosts.index(first);
            strip.length = Math.min(Strip.MAX_CELLS, grid.cells() - first) * LANES;
            reconstruction.fill(strip, u, parameters);
            difference(mesh == null, rate);
        }
    }

    private void difference(boolean fixedGrid, double[][] rate) {
        if (fan != null) {
            fan.explore(strip);
            if (godunov) {
                fan.godunovRate(strip, rate[0]);
                return;
            }
        } else if (fixedGrid && rate.length == 1 && dissipative) {
            FluxKernels.BEST.scalarRate(strip, rate[0]);
            return;
        }
        FluxKernels.BEST.faceSpeeds(strip);
        if (!dissipative) {
            Arrays.fill(strip.faceSpeeds, 0);
        }
        for (int variable = 0; variable < rate.length; variable++) {
            FluxKernels.BEST.centralRate(strip, variable, rate[variable]);
        }
    }

    private String diagnose(double[][] u, int lane) {
        double[] state = new double[u.length];
        for (int step = 0; step < grid.cells() + 2; step++) {
            // The cells first, then the two ghosts: a bad ghost is the boundary's fault only if all cells are good.
            int cell = step <= grid.cells() ? step : -1;
            Arrays.setAll(state, variable -> u[variable][Ghosts.index(cell) + lane]);
            Optional<String> fault = fault(equation, state);
            if (fault.isPresent()) {
                boolean ghost = cell < 0 || cell == grid.cells();
                return fault.get()
                        + (ghost
                                ? " at boundary." + (cell < 0 ? "left" : "right")
                                : " near x = " + Numbers.brief(grid.centre(cell)))
                        + ". " + ADVICE;
            }
        }
        return "the flux, its derivative or the source is NaN or infinite. " + ADVICE;
    }

    /** What to do about a failed solve. */
    public static final String ADVICE =
            "Check the formulas at these inputs, narrow the inputs' laws, or lower time.cfl.";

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
