package org.shockuq.method.truth;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Problem;
import org.shockuq.reprojection.EdgeDetector;
import org.shockuq.reprojection.Front;
import org.shockuq.reprojection.Profile;

/**
 * Finds the true jumps in one realisation, from its states on ever finer grids. A jump is sharp on the finest, steepens
 * as the cells shrink, and is no fan. A smooth pulse does not steepen, and a ripple's rise is undone within a few cells. Not thread-safe.
 */
final class Discontinuities {
    /** A shock's slope grows like 1/Δx, and a contact's like Δx^(−2/3). One that grows more slowly than this power is resolved. */
    private static final double STEEPENING = 0.38;

    /** For a jump's own width beyond its smear, and for at least so many cells, the states on either side differ by the jump, within this factor. */
    private static final int LASTING_CELLS = 5;

    private static final double LASTING_FACTOR = 2.5;

    private final Problem problem;
    private final Characteristics characteristics;

    Discontinuities(Problem problem) {
        this.problem = problem;
        this.characteristics = new Characteristics(problem);
    }

    /** The jumps in the finest of a point's profiles; {@code coarser} is the same state on the grid before it, if there is one. */
    List<Front> in(double[] point, Profile coarser, Profile finest, double[] scales) {
        double least = StrictMath.pow((double) finest.cells() / coarser.cells(), STEEPENING);
        return EdgeDetector.find(finest, scales).stream()
                .filter(front -> front.sharp()
                        && lasts(finest, front, scales)
                        && !characteristics.spread(point, finest, front, scales))
                .filter(front -> steepest(finest, front, scales) >= least * steepest(coarser, front, scales))
                .toList();
    }

    private static boolean lasts(Profile profile, Front front, double[] scales) {
        double size = Front.inner(front.jump(), front.jump(), scales);
        return IntStream.rangeClosed(0, Math.max(LASTING_CELLS, front.after() - front.before()))
                .mapToObj(cells -> Doubles.of(
                        scales.length,
                        variable -> profile.value(variable, front.after() + cells)
                                - profile.value(variable, front.before() - cells)))
                .mapToDouble(across -> Front.inner(across, front.jump(), scales) / size)
                .allMatch(share -> share > 1 / LASTING_FACTOR && share < LASTING_FACTOR);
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
    double[] sharpened(Profile profile, List<Front> jumps, double[] scales) {
        Profile sharp = profile;
        if (!jumps.isEmpty() && problem.equation().viscosity().isZero()) {
            for (Front front : EdgeDetector.find(profile, scales)) {
                if (front.sharp() && jumps.stream().anyMatch(jump -> covers(profile, front, jump))) {
                    Profile sharper = sharp.withJump(front);
                    sharp = isAdmissible(sharper, front) ? sharper : sharp;
                }
            }
        }
        return sharp.values();
    }

    private static boolean covers(Profile profile, Front front, Front jump) {
        double gap = Math.IEEEremainder(
                front.position() - jump.position(), profile.periodic() ? profile.length() : Double.POSITIVE_INFINITY);
        return Math.abs(gap) <= profile.face(front.after()) - profile.face(front.before());
    }

    private boolean isAdmissible(Profile profile, Front front) {
        return IntStream.range(front.before() + 1, front.after())
                .allMatch(cell -> problem.equation()
                        .isAdmissible(Doubles.of(profile.variables(), variable -> profile.value(variable, cell))));
    }
}
