package org.shockuq.scheme.flux;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Stencil;

/**
 * What a non-convex scalar flux does between the averages of neighbouring cells. It can be fastest in there: the
 * Buckley-Leverett flux has speed 0 at both ends of a jump from 0 to 1. And where it bends both ways, a limiter that
 * steepens fronts converges to shocks that break the entropy condition (Kurganov, Petrova and Popov, 2007).
 */
public final class RiemannFan {
    /** How many faces to each side of a cell are searched for an inflection. */
    private static final int REACH = 2;

    /** The ghost cells that it needs. */
    public static final int GHOST_DEPTH = REACH + 1;

    /** A bend below this share of the opposite one is round-off. */
    private static final double FAINT = 1e-9;

    private final Stencil stencil;
    private final Term range;
    private final Speeds speeds;
    private final Field convex;
    private final Field concave;

    /** Adds its passes to the stencil's kernel; {@code range} is the greatest cell average less the least. */
    public RiemannFan(Stencil stencil, Term range) {
        this.stencil = stencil;
        this.range = range;
        Term l = stencil.cells().get(0).at(-1);
        Term r = stencil.cells().get(0).here();
        Physics.Waves own = stencil.physics().waves(stencil.cell(0));
        List<Field> waves = stencil.kernel()
                .keep(
                        new Kernel.Margins(GHOST_DEPTH, GHOST_DEPTH),
                        List.of(own.flux().get(0), own.fastest()));
        Field flux = waves.get(0);
        Field speed = waves.get(1);
        FluxPath.Found inside = FluxPath.between(stencil, l, r, range);
        Term jump = r.minus(l);
        // The chord's slope catches a steep part of the flux that lies between all the points that are tried.
        Term.Test distinct = jump.abs().above(l.abs().plus(r.abs()).times(1e-6).plus(1e-100));
        Term chord = distinct.choose(flux.here().minus(flux.at(-1)).over(jump), speed.here());
        Speeds bounds = Speeds.of(speed.at(-1))
                .and(Speeds.of(speed.here()))
                .and(Speeds.of(chord))
                .and(inside.speeds());
        Term gain = speed.here().minus(speed.at(-1));
        Term bend = jump.below(Term.ZERO).choose(gain.negated(), gain);
        List<Field> kept = stencil.kernel()
                .keep(
                        new Kernel.Margins(REACH, REACH + 1),
                        List.of(
                                bounds.slowest(),
                                bounds.fastest(),
                                inside.convex().max(bend),
                                inside.concave().max(bend.negated())));
        this.speeds = new Speeds(kept.get(0).here(), kept.get(1).here());
        this.convex = kept.get(2);
        this.concave = kept.get(3);
    }

    /** Bounds on f′ between the averages beside the current face. */
    Speeds speeds() {
        return speeds;
    }

    /** Godunov's flux between two states whose jump is large, and {@code otherwise} between any others. */
    Term extremeFlux(Term left, Term right, Term otherwise) {
        Term found = FluxPath.between(stencil, left, right, range).extremeFlux();
        return found.atMost(found).choose(found, otherwise);
    }

    /**
     * The share of the minmod slope that a cell may have in a front that holds an inflection of the flux, and a negative
     * number elsewhere. It is 0 beside the inflection, where any slope would hide a part of the flux from both faces.
     * Second differences tell fronts from smooth parts, which keep their order: they fall with the square of the cell's
     * width there, and their bound only with the width.
     */
    public Term allowedSlope(Term cells) {
        Field u = stencil.cells().get(0);
        Term kink = IntStream.range(1 - REACH, REACH)
                .mapToObj(cell -> u.at(cell + 1)
                        .minus(u.at(cell))
                        .minus(u.at(cell).minus(u.at(cell - 1)))
                        .abs())
                .reduce(Term::max)
                .orElseThrow();
        Term free = Term.of(-1);
        Term inFront = inflectsWithin(1).choose(Term.ZERO, inflectsWithin(REACH).choose(Term.ONE, free));
        return kink.above(range.over(cells)).choose(inFront, free);
    }

    private Term.Test inflectsWithin(int faces) {
        Term up = IntStream.rangeClosed(1 - faces, faces)
                .mapToObj(convex::at)
                .reduce(Term::max)
                .orElseThrow();
        Term down = IntStream.rangeClosed(1 - faces, faces)
                .mapToObj(concave::at)
                .reduce(Term::max)
                .orElseThrow();
        return up.min(down).above(up.plus(down).times(FAINT));
    }
}
