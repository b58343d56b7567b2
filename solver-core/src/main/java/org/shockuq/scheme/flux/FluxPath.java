package org.shockuq.scheme.flux;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Line;

/**
 * Samples a scalar flux along the way from one cell's average to the next, wherever their jump is a sizeable part of the
 * solution's range. The points are so spaced that the work grows with the solution's variation, and not with its cells.
 * At any other face the speed and the bends are 0, and the extreme is NaN.
 */
final class FluxPath {
    /** The points that a jump across the whole range gets. */
    static final int POINTS = 64;

    /** The most points of one lane that wait to be evaluated. */
    private static final int ROOM = 2 * POINTS;

    /** The greatest |f′ − v|. */
    final Field greatestSpeed;

    /** Where f − v u is least inside a jump that rises, or greatest inside one that falls; and that value. */
    final Field extremeState;

    final Field extremeFlux;

    /** The greatest rise of f′ with u from one point to the next, and its greatest fall. */
    final double[] convex;

    final double[] concave;

    // Each lane's points lie in its own lane, where its parameters hold.
    private final double[] u = new double[ROOM * LANES];
    private final double[] flux = new double[ROOM * LANES];
    private final double[] speed = new double[ROOM * LANES];
    private final int[] used = new int[LANES];
    private final Kernel evaluation;

    /** The faces whose points wait, and the entries of each one's first and last point. */
    private final int[] faces = new int[ROOM * LANES];

    private final int[] firsts = new int[ROOM * LANES];
    private final int[] lasts = new int[ROOM * LANES];
    private int waiting;

    /** The parameters that vary in space, at the faces and at the points. */
    private final List<Field> atFaces;

    private final List<Field> atPoints = new ArrayList<>();

    FluxPath(Varying law, Line line) {
        this.atFaces = law.faces();
        law.faces().forEach(unused -> atPoints.add(Field.ofCells().bind(new double[ROOM * LANES])));
        Physics physics = law.physics().apply(Field.at(atPoints, 0));
        this.greatestSpeed = line.newField(0);
        this.extremeState = line.newField(Double.NaN);
        this.extremeFlux = line.newField(Double.NaN);
        this.convex = new double[line.length()];
        this.concave = new double[line.length()];
        this.evaluation = Kernel.ofCells(waves(
                physics,
                Field.ofCells().bind(u),
                Field.ofCells().bind(flux),
                Field.ofCells().bind(speed)));
    }

    /** The writes of f and f′ at the given states. */
    static Map<Field, Term> waves(Physics physics, Field states, Field flux, Field speed) {
        Physics.FluxAndSpeeds waves = physics.waves(physics.ofConserved(List.of(states.here())));
        return Kernel.assign(List.of(flux, speed), List.of(waves.flux().get(0), waves.fastest()));
    }

    void forget(int face) {
        greatestSpeed.values()[face] = 0;
        extremeState.values()[face] = Double.NaN;
        extremeFlux.values()[face] = Double.NaN;
        convex[face] = 0;
        concave[face] = 0;
    }

    /** Samples the large jumps among the faces at the first {@code count} entries. */
    void follow(double[] averages, double[] velocities, double[] range, int[] entries, int count) {
        for (int k = 0; k < count; k++) {
            int face = entries[k];
            int lane = face % LANES;
            double parts = Math.abs(averages[face] - averages[face - LANES]) * POINTS / range[lane];
            if (parts > 1) {
                int whole = (int) less(POINTS, parts + 1);
                if (used[lane] + whole >= ROOM) {
                    finishWaiting(averages, velocities, face - lane);
                }
                addPoints(face, averages[face - LANES], averages[face], whole);
            }
        }
        if (waiting > 0) {
            finishWaiting(averages, velocities, faces[0] / LANES * LANES);
        }
    }

    private void addPoints(int face, double left, double right, int parts) {
        int lane = face % LANES;
        int first = used[lane] * LANES + lane;
        double step = (right - left) / parts;
        double place = 0;
        for (int k = 0; k < parts; k++, place++) {
            u[first + k * LANES] = left + place * step;
        }
        u[first + parts * LANES] = right;
        for (int k = 0; k < atPoints.size(); k++) {
            for (int point = 0; point <= parts; point++) {
                atPoints.get(k).values()[first + point * LANES] = atFaces.get(k).values()[face];
            }
        }
        used[lane] += parts + 1;
        faces[waiting] = face;
        firsts[waiting] = first;
        lasts[waiting++] = first + parts * LANES;
    }

    /** Lanes with fewer points are filled up from the cell at {@code spare}, so that the flux sees only states that occur. */
    private void finishWaiting(double[] averages, double[] velocities, int spare) {
        int most = 0;
        for (int lane = 0; lane < LANES; lane++) {
            most = Math.max(most, used[lane]);
        }
        for (int lane = 0; lane < LANES; lane++) {
            for (int point = used[lane]; point < most; point++) {
                u[point * LANES + lane] = averages[spare + lane];
            }
        }
        evaluation.run(0, most * LANES);
        for (int path = 0; path < waiting; path++) {
            survey(firsts[path], lasts[path], velocities[faces[path]], faces[path]);
        }
        waiting = 0;
        Arrays.fill(used, 0);
    }

    private void survey(int first, int last, double v, int face) {
        double step = (u[last] - u[first]) * LANES / (last - first);
        double sign = Math.signum(step);
        // Over a step that is lost in round-off, the chord's slope is noise.
        double inverse = Math.abs(step) > 1e-6 * Math.abs(u[first]) ? 1 / step : Double.NaN;
        double fastest = 0;
        double up = 0;
        double down = 0;
        double least = Double.POSITIVE_INFINITY;
        double place = Double.NaN;
        for (int at = first + LANES; at <= last; at += LANES) {
            int previous = at - LANES;
            double chord = (flux[at] - flux[previous]) * inverse;
            fastest = greater(greater(fastest, Math.abs(speed[at] - v)), Math.abs(chord - v));
            double bend = sign * (speed[at] - speed[previous]);
            up = greater(up, bend);
            down = greater(down, -bend);
            double value = sign * (flux[at] - v * u[at]);
            if (at < last && value < least) {
                least = value;
                place = u[at];
            }
            double before = speed[previous] - v;
            if (before < 0 && speed[at] > v) {
                // A sonic point, on the parabola with these two slopes.
                double distance = before / (speed[previous] - speed[at]) * step;
                double sonic = sign * (flux[previous] - v * u[previous] + 0.5 * before * distance);
                if (sonic < least) {
                    least = sonic;
                    place = u[previous] + distance;
                }
            }
        }
        greatestSpeed.values()[face] = fastest;
        convex[face] = up;
        concave[face] = down;
        extremeState.values()[face] = place;
        extremeFlux.values()[face] = sign * least;
    }

    // Math's own are slower, and would pass a NaN on.
    static double less(double kept, double other) {
        return other < kept ? other : kept;
    }

    static double greater(double kept, double other) {
        return other > kept ? other : kept;
    }
}
