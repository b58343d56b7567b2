package org.shockuq.scheme;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.formula.ArrayEvaluator;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;

/** The right-hand side ν u_xx + s, and the limit that it puts on the time step. */
final class Forcing {
    private static final int STATE = 0;
    private static final int POSITION = 1;
    private static final int TIME = 2;

    private final Grid grid;
    private final Ghosts[] ends;
    private final boolean viscous;
    private final @Nullable ArrayEvaluator source;
    private final Mesh fixed;
    private final double[] steepest = new double[LANES];
    private @Nullable Lanes boundLanes;
    private @Nullable Mesh boundMesh;

    Forcing(Equation equation, List<String> scalars, Grid grid, Ghosts[] ends) {
        this.grid = grid;
        this.ends = ends;
        this.viscous = !equation.viscosity().isZero();
        this.fixed = new Mesh(Frame.fixed(grid), grid);
        String variable = equation.variables().get(0);
        List<String> names =
                Stream.concat(Stream.of(variable, "x", "t"), scalars.stream()).toList();
        Formula formula = equation.source();
        this.source = formula.isZero()
                ? null
                : new ArrayEvaluator(
                        new Program(List.of(formula, formula.derivative(variable)), names), grid.cells() * LANES);
    }

    void add(double[][] u, Lanes lanes, double[] times, @Nullable Mesh moving, double[][] rate, double[] stiffness) {
        Mesh mesh = moving == null ? fixed : moving;
        if (viscous) {
            for (int variable = 0; variable < u.length; variable++) {
                addDiffusion(u[variable], lanes.viscosity(), mesh, rate[variable]);
            }
            for (int lane = 0; lane < LANES; lane++) {
                double width = grid.width() * mesh.smallestJacobian(lane);
                // 2ν/Δx² inside; 3 beside a held end, whose value lies half a cell away.
                stiffness[lane] += 3 * lanes.viscosity()[lane] / (width * width);
            }
        }
        if (source != null) {
            bind(source, u[0], lanes, times, mesh);
            addSource(source, mesh, rate[0], stiffness);
        }
    }

    private void addDiffusion(double[] u, double[] viscosity, Mesh mesh, double[] rate) {
        int cells = grid.cells();
        double scale = 2 / (grid.width() * grid.width());
        for (int face = 0; face <= cells; face++) {
            double[] behind = mesh.jacobians(face > 0 ? face - 1 : ends[0] == Ghosts.WRAPPED ? cells - 1 : 0);
            double[] ahead = mesh.jacobians(face < cells ? face : ends[1] == Ghosts.WRAPPED ? 0 : cells - 1);
            boolean held = (face == 0 && ends[0] == Ghosts.HELD) || (face == cells && ends[1] == Ghosts.HELD);
            int at = Ghosts.index(face);
            for (int lane = 0; lane < LANES; lane++) {
                double flow = (held ? 2 : 1)
                        * scale
                        * viscosity[lane]
                        * (u[at + lane] - u[at + lane - LANES])
                        / (behind[lane] + ahead[lane]);
                rate[at + lane - LANES] += face > 0 ? flow : 0;
                rate[at + lane] -= face < cells ? flow : 0;
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // The same batch, not an equal one.
    private void bind(ArrayEvaluator formula, double[] u, Lanes lanes, double[] times, Mesh mesh) {
        System.arraycopy(u, Ghosts.index(0), formula.edit(STATE), 0, grid.cells() * LANES);
        Lanes.tile(times, formula.edit(TIME));
        if (mesh != fixed || boundMesh != fixed) {
            mesh.centres(formula.edit(POSITION));
            boundMesh = mesh;
        }
        if (lanes != boundLanes) {
            for (int scalar = 0; scalar < lanes.scalars().length; scalar++) {
                Lanes.tile(lanes.scalars()[scalar], formula.edit(TIME + 1 + scalar));
            }
            boundLanes = lanes;
        }
    }

    private void addSource(ArrayEvaluator formula, Mesh mesh, double[] rate, double[] stiffness) {
        formula.evaluate();
        double[] value = formula.result(0);
        double[] slope = formula.result(1);
        Arrays.fill(steepest, 0);
        for (int cell = 0; cell < grid.cells(); cell++) {
            double[] jacobian = mesh.jacobians(cell);
            for (int lane = 0; lane < LANES; lane++) {
                int i = cell * LANES + lane;
                rate[Ghosts.index(cell) + lane] += jacobian[lane] * value[i];
                // An infinite slope, as of √u at 0, limits nothing that a shorter step could mend.
                steepest[lane] =
                        Math.max(steepest[lane], Double.isFinite(slope[i]) ? Math.abs(slope[i]) : 0) + 0 * value[i];
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            stiffness[lane] += steepest[lane];
        }
    }
}
