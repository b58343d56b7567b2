package org.shockuq.verify;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.fronts.EdgeDetector;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.Profile;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Problem;

/**
 * Finds the true jumps in one realisation, from its states on ever finer grids. A jump is sharp on the finest, steepens
 * as the cells shrink, and is no fan. A smooth pulse does not steepen, and a ripple's rise is undone within a few cells, however small they are. Not thread-safe.
 */
final class Discontinuities {
    /** A shock's slope grows like 1/Δx, and a contact's like Δx^(−2/3). One that grows more slowly than this power is resolved. */
    private static final double STEEPENING = 0.38;

    /** For a jump's own width beyond its smear, and for at least so many cells, the states on either side differ by the jump, within this factor. */
    private static final int LASTING_CELLS = 5;

    private static final double LASTING_FACTOR = 2.5;

    /** A pulse of up to so many cells is the scheme's own if halving the cells brings its width below this share. */
    private static final int PULSE_CELLS = 32;

    private static final double NARROWING = 0.75;

    /** A wave's tip has died out within so many cells of its smear. */
    private static final int TIP_CELLS = 3;

    private final Problem problem;
    private final Characteristics characteristics;

    Discontinuities(Problem problem) {
        this.problem = problem;
        this.characteristics = new Characteristics(problem);
    }

    /** The jumps in the finest of a point's profiles; {@code coarser} is the same state on the grid before it, if there is one, and {@code solved} is the finest {@link FrontProfiles#asSolved}. */
    List<Front> in(double[] point, Profile coarser, Profile finest, Profile solved, double[] scales) {
        double least = StrictMath.pow((double) finest.cells() / coarser.cells(), STEEPENING);
        List<Front> before = EdgeDetector.findJumps(coarser, scales);
        return EdgeDetector.findJumps(finest, scales).stream()
                .filter(front -> lasts(finest, front, scales) && !characteristics.spread(point, solved, front, scales))
                .filter(front -> !isShore(solved, front))
                .filter(front -> steepest(finest, front, scales) >= least * steepest(coarser, front, scales))
                .filter(front -> !narrows(finest, front, coarser, before, scales))
                .toList();
    }

    /** No bore can border on dry land, where the jump conditions leave it no height. Friction steepens a wave's tip all the same. */
    private boolean isShore(Profile solved, Front front) {
        double left = solved.value(0, front.before());
        double right = solved.value(0, front.after());
        double ahead = solved.value(0, left > right ? front.after() + TIP_CELLS : front.before() - TIP_CELLS);
        return problem.equation().isDryBeside(ahead, Math.max(left, right));
    }

    private static boolean lasts(Profile profile, Front front, double[] scales) {
        return IntStream.rangeClosed(0, Math.max(LASTING_CELLS, front.after() - front.before()))
                .mapToDouble(cells -> front.across(profile, cells, scales))
                .allMatch(share -> share > 1 / LASTING_FACTOR && share < LASTING_FACTOR);
    }

    /** Whether a front is the flank of a pulse that shrinks with the cells, as the errors do that a strong jump leaves when it starts. */
    private static boolean narrows(Profile finest, Front front, Profile coarser, List<Front> before, double[] scales) {
        double width = reach(finest, front, scales);
        return width < Double.POSITIVE_INFINITY
                && before.stream()
                        .filter(other -> Front.inner(other.jump(), front.jump(), scales) > 0)
                        .min(Comparator.comparingDouble(other -> gap(finest, front, other)))
                        .map(other -> width < NARROWING * reach(coarser, other, scales))
                        .orElse(true);
    }

    /** How far from a front half of its jump is undone; infinite if that is beyond {@link #PULSE_CELLS}. */
    private static double reach(Profile profile, Front front, double[] scales) {
        double smear = 0.5 * (front.after() - front.before());
        return IntStream.range(0, PULSE_CELLS)
                .filter(cells -> front.across(profile, cells, scales) < 0.5)
                .mapToDouble(cells -> (smear + cells) * profile.length() / profile.cells())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double gap(Profile profile, Front one, Front other) {
        return Math.abs(Math.IEEEremainder(
                one.position() - other.position(), profile.periodic() ? profile.length() : Double.POSITIVE_INFINITY));
    }

    /** The greatest slope along a front's jump, near it. Taken over two cells, it does not depend on where in a cell the jump lies. */
    private static double steepest(Profile profile, Front front, double[] scales) {
        double width = profile.length() / profile.cells();
        int nearest = (int) Math.rint((front.position() - profile.face(0)) / width);
        return IntStream.rangeClosed(nearest - 2, nearest + 2)
                .mapToObj(face -> Doubles.of(
                        scales.length,
                        variable -> profile.value(variable, face + 1) - profile.value(variable, face - 1)))
                .mapToDouble(step -> Front.inner(step, front.jump(), scales) / width)
                .max()
                .orElseThrow();
    }

    /** A state on any of the grids with the scheme's smear taken out of these jumps. Under viscosity the smear may be real. */
    double[] sharpened(Profile profile, Profile solved, List<Front> jumps, double[] scales) {
        double[] sharp = solved.values();
        if (!jumps.isEmpty() && problem.equation().viscosity().isZero()) {
            for (Front front : EdgeDetector.findJumps(profile, scales)) {
                if (jumps.stream().anyMatch(jump -> covers(profile, front, jump))) {
                    // The change is added, since over a bed the profile holds levels and the solution depths.
                    double[] sharper = profile.withJump(front).values();
                    for (int i = 0; i < sharper.length; i++) {
                        sharper[i] = sharp[i] + (sharper[i] - profile.values()[i]);
                    }
                    sharp = isAdmissible(new Profile(profile.faces(), sharper, profile.periodic()), front)
                            ? sharper
                            : sharp;
                }
            }
        }
        return sharp;
    }

    private static boolean covers(Profile profile, Front front, Front jump) {
        return gap(profile, front, jump) <= profile.face(front.after()) - profile.face(front.before());
    }

    private boolean isAdmissible(Profile profile, Front front) {
        return IntStream.range(front.before() + 1, front.after())
                .allMatch(cell -> problem.equation()
                        .isAdmissible(Doubles.of(profile.variables(), variable -> profile.value(variable, cell))));
    }
}
