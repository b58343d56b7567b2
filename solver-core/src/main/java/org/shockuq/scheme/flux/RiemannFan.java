package org.shockuq.scheme.flux;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Line;

/**
 * What a non-convex scalar flux does between the averages of neighbouring cells. It can be fastest in there: the
 * Buckley-Leverett flux has speed 0 at both ends of a jump from 0 to 1. Only the few rough cells of each lane need a
 * closer look, so a {@link #survey} takes those one by one, and leaves what it finds in fields. Not thread-safe.
 */
public final class RiemannFan {
    /** The ghost cells that it needs. */
    public static final int GHOST_DEPTH = Inflections.REACH + 1;

    private final Varying law;
    private final Line line;
    private final Field u;
    private final Field flux;
    private final Field speed;

    /** A cell is rough where this exceeds the solution's range: by the jump at its left face, or by its kink. */
    private final Field roughness;

    private final Field lowest = Field.ofLanes();
    private final Field highest = Field.ofLanes();
    private final Kernel averages = new Kernel();
    private final FluxPath paths;
    private final Inflections inflections;
    private final double[] range = new double[LANES];

    /** The entries of the last survey's rough cells, rising. */
    private final int[] rough;

    private int roughCount;

    /** For the cell averages that are bound to {@code u}. */
    public RiemannFan(Varying law, Line line, Field u) {
        this.law = law;
        this.line = line;
        this.u = u;
        this.flux = line.newField(0);
        this.speed = line.newField(0);
        this.roughness = line.newField(0);
        this.paths = new FluxPath(law, line);
        this.inflections = new Inflections(line, u, speed, paths);
        this.rough = new int[line.length()];
        // Not a constant of the kernel, so that all grids share its code.
        Field cells = Field.ofLanes();
        Arrays.fill(cells.values(), line.grid().cells());
        Term jump = u.here().minus(u.at(-1));
        Term kink = u.at(1).minus(u.here()).minus(jump);
        Term size = jump.abs().times(FluxPath.POINTS).max(kink.abs().times(cells.here()));
        List<Term> measures =
                List.of(lowest.here().min(u.here()), highest.here().max(u.here()), size);
        averages.write(new Kernel.Margins(GHOST_DEPTH, GHOST_DEPTH), FluxPath.waves(law.inCell(), u, flux, speed));
        averages.write(
                new Kernel.Margins(GHOST_DEPTH - 1, GHOST_DEPTH),
                Kernel.assign(List.of(lowest, highest, roughness), measures));
    }

    /** Brings the terms up to date with the cell averages and the velocities of the faces. */
    public void survey(double[] velocities) {
        for (int k = 0; k < roughCount; k++) {
            paths.forget(rough[k]);
            inflections.forget(rough[k]);
        }
        Arrays.fill(lowest.values(), Double.POSITIVE_INFINITY);
        Arrays.fill(highest.values(), Double.NEGATIVE_INFINITY);
        line.run(averages);
        for (int lane = 0; lane < LANES; lane++) {
            range[lane] = highest.values()[lane] - lowest.values()[lane];
        }
        findRoughCells();
        paths.follow(u.values(), velocities, range, rough, roughCount);
        inflections.restrain(range, rough, roughCount);
    }

    private void findRoughCells() {
        double[] values = roughness.values();
        int count = 0;
        for (int at = Line.index(1 - GHOST_DEPTH), end = Line.index(line.grid().cells() + GHOST_DEPTH);
                at < end;
                at++) {
            if (values[at] > range[at & (LANES - 1)]) {
                rough[count++] = at;
            }
        }
        roughCount = count;
    }

    /** f′ at the current cell's average. */
    public Term speed() {
        return speed.here();
    }

    /** The share of the minmod slope that the current cell may have; negative where it is free. */
    public Term allowedSlope() {
        return inflections.allowedSlope.here();
    }

    /** The greatest |f′ − v| at the two states of the current face, and between the averages beside it. */
    Term greatestSpeed(Physics.FluxAndSpeeds left, Physics.FluxAndSpeeds right, Term v) {
        Term jump = u.here().minus(u.at(-1));
        // The chord's slope catches a steep part of the flux that lies between all the points that are tried.
        Term.Test distinct =
                jump.abs().above(u.at(-1).abs().plus(u.here().abs()).times(1e-6).plus(1e-100));
        Term chord = distinct.choose(fluxAtFace(0).minus(fluxAtFace(-1)).over(jump), speed.here());
        return Stream.of(left.fastest(), right.fastest(), speed.at(-1), speed.here(), chord)
                .map(wave -> wave.minus(v).abs())
                .reduce(Term::max)
                .orElseThrow()
                .max(paths.greatestSpeed.here());
    }

    /** The current face's flux of the average {@code shift} cells to the right. */
    private Term fluxAtFace(int shift) {
        Physics physics = law.atFace(0);
        return law.varies()
                ? physics.waves(physics.ofConserved(List.of(u.at(shift))))
                        .flux()
                        .get(0)
                : flux.at(shift);
    }

    /**
     * Whether the state of the {@link #extremeFlux} lies between the two states of the current face. That state is known only
     * to a step of the samples, so this is false for states that are closer.
     */
    Term.Test peaksBetween(Term left, Term right) {
        Term place = paths.extremeState.here();
        Term excess = right.minus(left)
                .abs()
                .minus(highest.here().minus(lowest.here()).times(1.0 / FluxPath.POINTS));
        return Term.ZERO.atMost(place.minus(left).times(right.minus(place)).min(excess));
    }

    /** The least of f − v u inside a large jump if the averages rise, and the greatest if they fall; NaN at a small jump. */
    Term extremeFlux() {
        return paths.extremeFlux.here();
    }
}
