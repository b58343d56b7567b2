package org.shockuq.scheme.boundary;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Physics;
import org.shockuq.equation.Water;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/** Fills the ghost cells at both ends of a line. Not thread-safe. */
public final class Ends {
    private final Line line;
    private final double[] wallSigns;
    private final List<Opening> openings;
    private final List<Completion> completions;
    private final @Nullable BedEnds bed;
    private final Outlets outlets;
    /** The flux of water through an end whose discharge is given; NaN at every other face. */
    private final Field discharge;

    private final double[][] held;
    private final double[] state;
    private final double[][] given;

    /** {@code openings} are in the order of {@link Lanes#openings}. */
    public Ends(Equation law, Medium medium, Line line, List<Opening> openings) {
        this.line = line;
        this.state = new double[law.variables().size()];
        this.wallSigns = Arrays.copyOf(law.wallSigns(), state.length);
        this.openings = openings;
        this.completions =
                openings.stream().map(opening -> Completion.of(law, opening)).toList();
        this.bed = medium.has(Medium.BED) ? new BedEnds(line, medium.has(Medium.MANNING)) : null;
        this.outlets = new Outlets(line, law, medium, bed);
        this.discharge = line.newField(Double.NaN);
        this.held = new double[state.length][LANES];
        this.given = openings.stream()
                .map(opening -> new double
                        [opening.names().size()
                                + opening.meanings().coefficients().size()])
                .toArray(double[][]::new);
    }

    /** A flux that passes a given discharge exactly, so that the volume which enters is the hydrograph's. */
    public NumericalFlux metered(NumericalFlux usual) {
        if (completions.stream().noneMatch(Completion::isMetered)) {
            return usual;
        }
        return (stencil, face, fan) -> {
            NumericalFlux.Flow flow = usual.through(stencil, face, fan);
            Term known = discharge.here();
            Term mass = known.atMost(known).choose(known, flow.flux().get(0));
            return new NumericalFlux.Flow(Physics.with(flow.flux(), 0, mass), flow.speed());
        };
    }

    /** Fills those of a state, and of the bed under it. */
    public void fill(double[][] u, Lanes lanes) {
        for (int end = 0; end < 2; end++) {
            if (bed != null) {
                bed.fill(u, lanes, end);
            }
            double[][] values = openings.isEmpty() ? lanes.held()[end] : completed(u, lanes, end);
            for (int variable = 0; variable < u.length; variable++) {
                line.fillGhosts(u[variable], end, lanes, values[variable], wallSigns[variable]);
            }
            outlets.mendEnd(u, lanes, end);
        }
        outlets.fill(u, lanes);
    }

    /** Undoes what {@link #fill} did to cells inside the line, in the state and in another that has copied those. */
    public void release(double[][] u, Lanes lanes, double[][] copy) {
        outlets.release(u, lanes, copy);
    }

    /** Fills those of one variable's change, which is {@code zeros} where values are held. */
    public void fillChange(double[] change, int variable, Lanes lanes, double[] zeros) {
        for (int end = 0; end < 2; end++) {
            line.fillGhosts(change, end, lanes, zeros, wallSigns[variable]);
        }
    }

    private double[][] completed(double[][] u, Lanes lanes, int end) {
        int face = Line.index(end * line.grid().cells());
        for (int lane = 0; lane < LANES; lane++) {
            for (int variable = 0; variable < held.length; variable++) {
                held[variable][lane] = lanes.held()[end][variable][lane];
            }
            double metered = 0;
            for (int index = 0; index < openings.size(); index++) {
                double share = lanes.openings().get(index).share()[lane];
                if (openings.get(index).end() == end && share > 0) {
                    complete(index, u, lanes, lane);
                    for (int variable = 0; variable < held.length; variable++) {
                        held[variable][lane] += share * state[variable];
                    }
                    metered += completions.get(index).isMetered() ? share : 0;
                }
            }
            double open = line.heldShare(end, lane, lanes);
            boolean known = open * metered + line.mirroredShare(end, lane, lanes) > 1 - 1e-9;
            discharge.values()[face + lane] = known && metered > 0 ? open * held[1][lane] : Double.NaN;
        }
        return held;
    }

    private void complete(int index, double[][] u, Lanes lanes, int lane) {
        int at = Line.index(openings.get(index).end() * (line.grid().cells() - 1)) + lane;
        for (int variable = 0; variable < state.length; variable++) {
            state[variable] = u[variable][at];
        }
        if (bed != null && state[0] > Water.DRY) {
            // The discharge stays, unless that would speed the water up.
            double depth = Math.max(0, state[0] + bed.deepening[lane]);
            for (int variable = state.length - 1; variable > 0; variable--) {
                state[variable] *= Math.min(1, depth / state[0]);
            }
            state[0] = depth;
        }
        double faults = 0;
        for (int k = 0; k < given[index].length; k++) {
            given[index][k] = lanes.openings().get(index).values()[k][lane];
            faults += 0 * given[index][k];
        }
        if (faults == 0) {
            double constant = lanes.parameters().length > 0 ? lanes.parameters()[0][lane] : Double.NaN;
            completions.get(index).complete(state, given[index], constant, bed != null ? bed.height[lane] : 0);
        } else {
            Arrays.fill(state, Double.NaN);
        }
    }
}
