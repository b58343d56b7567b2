package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.moving.Mesh;

/** ν u_xx by central differences: the flow through a face is ν times the jump in u over the centres' distance. */
record Viscosity(Line line) implements Source {
    @Override
    public void add(double[][] u, Lanes lanes, double[] times, Mesh mesh, double[][] rate, double[] courantRate) {
        for (int variable = 0; variable < u.length; variable++) {
            addDiffusion(u[variable], lanes.viscosity(), mesh, rate[variable]);
        }
        for (int lane = 0; lane < LANES; lane++) {
            double width = line.grid().width() * mesh.smallestJacobian(lane);
            // 2ν/Δx² inside; 3 beside a held end, whose value lies half a cell away.
            courantRate[lane] += 3 * lanes.viscosity()[lane] / (width * width);
        }
    }

    private void addDiffusion(double[] u, double[] viscosity, Mesh mesh, double[] rate) {
        Grid grid = line.grid();
        int cells = grid.cells();
        double scale = 2 / (grid.width() * grid.width());
        for (int face = 0; face <= cells; face++) {
            double[] behind = mesh.jacobians(face > 0 ? face - 1 : line.left() == Ghosts.WRAPPED ? cells - 1 : 0);
            double[] ahead = mesh.jacobians(face < cells ? face : line.right() == Ghosts.WRAPPED ? 0 : cells - 1);
            boolean held = (face == 0 && line.left() == Ghosts.HELD) || (face == cells && line.right() == Ghosts.HELD);
            int at = line.index(face);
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
}
