package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.equation.Medium;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.moving.Mesh;

/**
 * (ν u_x)_x by central differences, V u: the flow through a face is ν times the jump in u over the centres' distance. Unless
 * the integrator is explicit, the whole rate is then damped by powers of M = (1 − θ V)⁻¹. That keeps the order, the mass
 * and every steady state, and lifts the limit on the step.
 */
final class Viscosity implements Source {
    /** With θ = γ Δt, γ M + (1 − γ) M² makes a forward step L-stable and of order 2 (Alexander, 1977). */
    private static final double GAMMA = 1 - Math.sqrt(0.5);

    /** With θ = α Δt, 1 − (1 − M)⁵ is 1 to fifth order (Calvo, Montijano and Rández, 2021), and Δt |V| stays below 5/α. */
    private static final double ALPHA = 2.5;

    private static final int FACTORS = 5;

    private final Line line;
    private final int cells;
    private final Scheme scheme;
    private final double[] wallSigns;
    private final ImplicitDiffusion implicit;

    /** The flow through each face for a unit jump, in the layout of the line. */
    private final double[] conductance;

    private final double[] flow;
    private final double[] once;
    private final double[] twice;

    Viscosity(Line line, Scheme scheme, double[] wallSigns) {
        this.line = line;
        this.cells = line.grid().cells();
        this.scheme = scheme;
        this.wallSigns = wallSigns;
        this.implicit = new ImplicitDiffusion(line);
        this.conductance = new double[line.length()];
        this.flow = new double[line.length()];
        this.once = new double[line.length()];
        this.twice = new double[line.length()];
    }

    @Override
    public void add(Stage stage, double[][] rate, double[] courantRate) {
        double[] viscosity = stage.lanes().viscosity();
        findConductance(stage.lanes(), stage.mesh());
        for (int variable = 0; variable < rate.length; variable++) {
            double[] u = stage.u()[variable];
            for (int i = Line.index(0); i < Line.index(cells + 1); i++) {
                flow[i] = conductance[i] * (u[i] - u[i - LANES]);
            }
            if (scheme.order() > 2 && !stage.lanes().coefficients().containsKey(Medium.WALL)) {
                raiseOrder(u, stage.mesh());
            }
            double[] change = rate[variable];
            for (int i = Line.index(0); i < Line.index(cells); i++) {
                change[i] = change[i] - flow[i] + flow[i + LANES];
            }
        }
        for (int lane = 0; lane < LANES && scheme.integrator().isExplicit(); lane++) {
            double width = line.grid().width() * stage.mesh().smallestJacobian(lane);
            // 2ν/Δx² inside; 3 beside a held end, whose value lies half a cell away, and at order 5.
            courantRate[lane] += 3 * viscosity[lane] / (width * width);
        }
    }

    private void findConductance(Lanes lanes, Mesh mesh) {
        double[] viscosity = lanes.viscosity();
        Lanes.Averaged varying = lanes.coefficients().get(Medium.VISCOSITY);
        double scale = 2 / (line.grid().width() * line.grid().width());
        for (int face = 0; face <= cells; face++) {
            double[] behind = mesh.jacobians(face - 1);
            double[] ahead = mesh.jacobians(face);
            int at = Line.index(face);
            if (varying == null && face > 1 && face < cells && behind == ahead && behind == mesh.jacobians(face - 2)) {
                System.arraycopy(conductance, at - LANES, conductance, at, LANES);
                continue;
            }
            for (int lane = 0; lane < LANES; lane++) {
                boolean held = face % cells == 0 && line.heldShare(face / cells, lane, lanes) > 0;
                conductance[at + lane] = (held ? 2 : 1)
                        * scale
                        * (varying == null ? viscosity[lane] : varying.faces()[at + lane])
                        / (behind[lane] + ahead[lane]);
            }
        }
        Lanes.Averaged blocked = lanes.coefficients().get(Medium.BLOCKED);
        for (int at = Line.index(0); blocked != null && at < Line.index(cells + 1); at++) {
            double closed =
                    lanes.coefficient(Medium.WALL).cells()[at] + blocked.cells()[at] + blocked.cells()[at - LANES];
            conductance[at] *= closed > 0 ? 0 : 1;
        }
    }

    /** Makes the flow of order 6 wherever six equal cells hold smooth data: it gains −δ³u/12 + δ⁵u/90. */
    private void raiseOrder(double[] u, Mesh mesh) {
        int margin = line.left() == Ghosts.WRAPPED ? 0 : 3;
        for (int face = margin; face <= cells - margin; face++) {
            boolean even = mesh.jacobians(face - 3) == mesh.jacobians(face + 2);
            for (int i = Line.index(face); i < Line.index(face + 1) && even; i++) {
                double jump = u[i] - u[i - LANES];
                double behind = u[i - LANES] - u[i - 2 * LANES];
                double ahead = u[i + LANES] - u[i];
                double outer = u[i - 2 * LANES] - u[i - 3 * LANES] + u[i + 2 * LANES] - u[i + LANES];
                double third = behind - 2 * jump + ahead;
                double fifth = outer - 4 * (behind + ahead) + 6 * jump;
                boolean smooth =
                        2 * (Math.abs(third) + Math.abs(fifth)) <= Math.abs(behind) + Math.abs(jump) + Math.abs(ahead);
                flow[i] += smooth ? conductance[i] * (fifth * (1.0 / 90) - third * (1.0 / 12)) : 0;
            }
        }
    }

    @Override
    public void damp(Stage stage, double[][] rate) {
        if (scheme.integrator().isExplicit()) {
            return;
        }
        boolean oneStep = scheme.integrator() == Integrator.HANCOCK;
        for (int variable = 0; variable < rate.length; variable++) {
            implicit.factorise(
                    conductance, stage, oneStep ? GAMMA : ALPHA, variable < wallSigns.length ? wallSigns[variable] : 1);
            double[] change = rate[variable];
            if (oneStep) {
                implicit.apply(change, once);
                implicit.apply(once, twice);
                for (int i = 0; i < change.length; i++) {
                    change[i] = GAMMA * once[i] + (1 - GAMMA) * twice[i];
                }
            } else {
                System.arraycopy(change, 0, twice, 0, change.length);
                for (int factor = 0; factor < FACTORS; factor++) {
                    implicit.apply(twice, once);
                    subtract(twice, once);
                }
                subtract(change, twice);
            }
        }
    }

    private static void subtract(double[] values, double[] less) {
        for (int i = 0; i < values.length; i++) {
            values[i] -= less[i];
        }
    }
}
