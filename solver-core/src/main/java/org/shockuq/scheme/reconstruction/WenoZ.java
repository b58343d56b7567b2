package org.shockuq.scheme.reconstruction;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.equation.LayerOverBed;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * The fifth-order reconstruction WENO-Z (Borges, Carmona, Costa and Don, 2008), of each wave's strength in the
 * eigenvectors of the cell's own state. A cell stays constant if its face values would not be admissible, or if the
 * flow changes by more than its speed of sound, where the eigenvectors mean nothing.
 */
final class WenoZ implements Reconstruction {
    /** Only keeps 0/0 away, so that the weights do not depend on the units. */
    private static final double TINY = 1e-100;

    /**
     * A wave counts as smooth while its roughness is below this share of all the waves' jumps squared. A wave that is absent
     * leaves a trace of higher order, which looks rough by its own scale, and would cost an order.
     */
    private static final double FAINT = 3e-3;

    @Override
    public int ghostDepth() {
        return 3;
    }

    @Override
    public Face faces(Stencil stencil, Optional<Hancock> predictor, Optional<Term> allowedSlope) {
        Physics physics = stencil.physics();
        List<Field> cells = stencil.cells();
        List<Term> centre = Field.at(cells, 0);
        Physics.Eigenvectors vectors = physics.eigenvectors(stencil.cell(0));
        List<List<Term>> jumps = IntStream.rangeClosed(-1, 2)
                .mapToObj(face -> Term.differences(Field.at(cells, face), Field.at(cells, face - 1)))
                .map(vectors.toWaves())
                .toList();
        Term allWaves = Stream.of(jumps.get(1), jumps.get(2))
                .flatMap(List::stream)
                .map(Term::squared)
                .reduce(Term.ZERO, Term::plus);
        Term floor =
                allWaves.times(cells.size() > 1 ? Term.of(FAINT) : Term.ZERO).plus(TINY);
        IntFunction<List<Term>> rise = side -> vectors.fromWaves().apply(Term.list(cells.size(), wave -> {
            List<Term> ofWave = Term.list(jumps.size(), face -> jumps.get(face).get(wave));
            return riseTo(side, ofWave, floor);
        }));
        Term misleading = cells.size() > 1 ? outrun(stencil).choose(Term.of(Double.NaN), Term.ZERO) : Term.ZERO;
        FaceValues values = new FaceValues(Term.differences(centre, rise.apply(-1)), Term.sums(centre, rise.apply(1)))
                .orConstant(face -> physics.margin(face).plus(misleading), centre);
        return allowedSlope
                .map(share -> restrained(stencil, values, share))
                .orElse(values)
                .keptIn(stencil.kernel(), physics::ofConserved, shift -> Optional.of(stencil.cell(shift)));
    }

    /** The same values, or where the share is not negative, those of so much of the primitive variables' minmod slopes. */
    private static FaceValues restrained(Stencil stencil, FaceValues values, Term share) {
        List<Term> centre = stencil.cell(0).primitive();
        List<Term> behind = Term.differences(centre, stencil.cell(-1).primitive());
        List<Term> ahead = Term.differences(stencil.cell(1).primitive(), centre);
        List<Term> limited = Term.list(centre.size(), k -> Limiters.minmod(behind.get(k), ahead.get(k), share));
        List<Term> half = stencil.physics() instanceof LayerOverBed
                ? Limiters.withinBed(limited, stencil.cells().get(centre.size() - 1))
                : limited;
        FaceValues linear = new FaceValues(Term.differences(centre, half), Term.sums(centre, half))
                .map(face -> stencil.physics().ofPrimitive(face).conserved());
        Term.Test free = share.below(Term.ZERO);
        return new FaceValues(free.choose(values.west(), linear.west()), free.choose(values.east(), linear.east()));
    }

    /** Whether all the waves of a cell outrun all those of a neighbour, as they do beside a vacuum. */
    private static Term.Test outrun(Stencil stencil) {
        Physics.FluxAndSpeeds waves = stencil.physics().waves(stencil.cell(0));
        List<Field> speeds = stencil.kernel().keep(new Kernel.Margins(2, 2), List.of(waves.slowest(), waves.fastest()));
        Field slowest = speeds.get(0);
        Field fastest = speeds.get(1);
        return slowest.at(-1)
                .max(slowest.here())
                .max(slowest.at(1))
                .above(fastest.at(-1).min(fastest.here()).min(fastest.at(1)));
    }

    /** The change from the average to the east face (side 1), or from the west face (−1), given four jumps. */
    private static Term riseTo(int side, List<Term> jumps, Term floor) {
        Term left = roughness(jumps.get(0), jumps.get(1), jumps.get(1).times(3).minus(jumps.get(0)));
        Term centre = roughness(jumps.get(1), jumps.get(2), jumps.get(1).plus(jumps.get(2)));
        Term right = roughness(jumps.get(2), jumps.get(3), jumps.get(2).times(3).minus(jumps.get(3)));
        Term contrast = left.minus(right);
        // The square keeps the fifth order at extrema.
        List<Term> trust = Stream.of(left, centre, right)
                .map(term -> contrast.over(term.plus(floor)).squared().plus(1))
                .toList();
        IntFunction<Term> jump = k -> jumps.get(side > 0 ? k : 3 - k);
        List<Term> weights = List.of(
                trust.get(1 - side), trust.get(1).times(6), trust.get(1 + side).times(3));
        Term far =
                weights.get(0).times(jump.apply(1).times(5).minus(jump.apply(0).times(2)));
        Term middle = weights.get(1).times(jump.apply(1).plus(jump.apply(2).times(2)));
        Term near = weights.get(2).times(jump.apply(2).times(4).minus(jump.apply(3)));
        return far.plus(middle)
                .plus(near)
                .over(weights.stream().reduce(Term.ZERO, Term::plus).times(6));
    }

    /** Four times the smoothness indicator of Jiang and Shu (1996), from a parabola's two jumps and twice its slope. */
    private static Term roughness(Term first, Term second, Term twiceSlope) {
        return second.minus(first).squared().times(13.0 / 3).plus(twiceSlope.squared());
    }
}
