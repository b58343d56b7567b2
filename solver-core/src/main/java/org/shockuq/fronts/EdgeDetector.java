package org.shockuq.fronts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/**
 * Finds fronts as peaks of a profile's steepness, and tells jumps from ramps by a local concentration kernel (Gelb and
 * Tadmor, 2000): with D(h) = u(x + h) − u(x − h), the kernel 2 D(h) − D(2h) tends to the jump at a jump, and is O(h³)
 * elsewhere.
 */
public final class EdgeDetector {
    /** The most fronts reported, steepest first. */
    private static final int MOST_FRONTS = 12;
    /** The weakest front, as a share of the variables' scales. */
    private static final double WEAKEST = 0.02;
    /** A front's core is where it keeps this share of its peak steepness. */
    private static final double CORE = 0.3;
    /** Between two fronts that slope the same way, the steepness falls below this share of the lower peak. */
    private static final double DIP = 0.5;
    /** The scheme's smear falls off at least this fast from face to face; a resolved slope does not. */
    private static final double SMEAR_DECAY = 1.6;
    /** The share of the peak steepness at which the smear has died out. */
    private static final double SMEAR_END = 1e-3;

    /** Fronts fewer than so many cells apart cannot be told from one. */
    private static final double TOUCHING = 2.5;

    private final Profile profile;
    private final double[] scales;
    private final int cells;
    /** By face, in units of the scales; 0 at a bounded end. */
    private final double[] steepness;

    private final boolean[] taken;

    private EdgeDetector(Profile profile, double[] scales) {
        this.profile = profile;
        this.scales = scales;
        this.cells = profile.cells();
        this.steepness = new double[cells];
        this.taken = new boolean[cells];
        double[] values = profile.values();
        double[] faces = profile.faces();
        for (int variable = 0; variable < scales.length; variable++) {
            double inverse = 1 / scales[variable];
            for (int face = 1, start = profile.shape().start(variable); face < cells; face++) {
                double step = (values[start + face] - values[start + face - 1]) * inverse;
                steepness[face] += step * step;
            }
            double wrapped = profile.gradient(variable, 0) * inverse;
            steepness[0] += wrapped * wrapped;
        }
        steepness[0] = Math.sqrt(steepness[0]);
        for (int face = 1; face < cells; face++) {
            steepness[face] = 2 * Math.sqrt(steepness[face]) / (faces[face + 1] - faces[face - 1]);
        }
    }

    /** The fronts from left to right. {@code scales} are those of {@link Profile#scales}. */
    public static List<Front> find(Profile profile, double[] scales) {
        EdgeDetector detector = new EdgeDetector(profile, scales);
        List<Front> fronts = new ArrayList<>();
        for (int attempt = 0; attempt < 3 * MOST_FRONTS && fronts.size() < MOST_FRONTS; attempt++) {
            int peak = detector.steepestFree();
            // Anything gentler than one scale over the whole domain is no front.
            if (peak < 0 || detector.steepness[peak] * profile.length() < 1) {
                break;
            }
            detector.around(peak).ifPresent(fronts::add);
        }
        fronts.sort(Comparator.comparingDouble(Front::position));
        return fronts;
    }

    /** The sharp fronts alone. Those that nearly touch are joined, since a spike inside a slow shock makes two of it. */
    public static List<Front> findJumps(Profile profile, double[] scales) {
        List<Front> jumps = new ArrayList<>();
        for (Front front : find(profile, scales)) {
            Front last = jumps.isEmpty() ? null : jumps.get(jumps.size() - 1);
            if (last != null
                    && front.position() - last.position() < TOUCHING * profile.length() / profile.cells()
                    && last.before() < front.after()) {
                int before = Math.min(last.before(), front.before());
                int after = Math.max(last.after(), front.after());
                jumps.set(jumps.size() - 1, new EdgeDetector(profile, scales).jumpBetween(before, after));
            } else if (front.sharp()) {
                jumps.add(front);
            }
        }
        return jumps;
    }

    /** The paper's rule: the steepest place where the first variable changes sign. */
    public static List<Front> findZeroCrossing(Profile profile) {
        List<Front> steepest = List.of();
        double greatest = 0;
        for (int face = profile.periodic() ? 0 : 1; face < profile.cells(); face++) {
            double left = profile.value(0, face - 1);
            double right = profile.value(0, face);
            double gradient = profile.gradient(0, face);
            if (left > 0 != right > 0 && Math.abs(gradient) > greatest) {
                greatest = Math.abs(gradient);
                double position = profile.centre(face - 1) - left / gradient;
                steepest = List.of(new Front(position, profile.jump(face - 1, face), face - 1, face, true));
            }
        }
        return steepest;
    }

    private int steepestFree() {
        int peak = -1;
        double greatest = 0;
        for (int face = 0; face < cells; face++) {
            if (steepness[face] > greatest && !taken[face]) {
                greatest = steepness[face];
                peak = face;
            }
        }
        return peak;
    }

    private int wrap(int face) {
        return face >= 0 && face < cells ? face : Math.floorMod(face, cells);
    }

    private boolean exists(int face) {
        return profile.periodic() || (face > 0 && face < cells);
    }

    private double steepnessAt(int face) {
        return exists(face) ? steepness[wrap(face)] : 0;
    }

    /** Whether a face is free, and slopes the way the peak does. */
    private boolean continues(int face, double[] direction) {
        return exists(face) && !taken[wrap(face)] && rise(face, 1, direction) > 0;
    }

    /** The difference across a face between the cells at some reach from it, along a direction. */
    private double rise(int face, int reach, double[] direction) {
        double along = 0;
        for (int variable = 0; variable < scales.length; variable++) {
            along += (profile.value(variable, face + reach - 1) - profile.value(variable, face - reach))
                    * direction[variable];
        }
        return along;
    }

    private Optional<Front> around(int peak) {
        double[] direction = Doubles.of(
                scales.length, variable -> profile.gradient(variable, peak) / scales[variable] / scales[variable]);
        double top = steepness[peak];
        int[] ends = {peak, peak};
        taken[peak] = true;
        boolean standsOut = true;
        for (int side = 0; side < 2; side++) {
            int step = 2 * side - 1;
            while (continues(ends[side] + step, direction) && steepnessAt(ends[side] + step) > CORE * top) {
                ends[side] += step;
                taken[wrap(ends[side])] = true;
            }
            // A peak with no dip between it and a steeper front is part of that front.
            int beyond = ends[side] + step;
            standsOut &= steepnessAt(beyond) <= DIP * top || !(rise(beyond, 1, direction) > 0);
        }
        int core = ends[1] - ends[0] + 1;
        boolean sharp = concentrates((ends[0] + ends[1] + 1) >> 1, core, direction);
        for (int side = 0; side < 2; side++) {
            ends[side] = followTail(ends[side], 2 * side - 1, top, direction);
        }
        if (!standsOut) {
            return Optional.empty();
        }
        Front front = sharp ? jumpBetween(ends[0] - 1, ends[1]) : rampBetween(ends[0] - 1, ends[1], top);
        // A slight overshoot beside a shock seems a large jump once its sides are continued into the shock.
        double between = new Front(0, profile.jump(front.before(), front.after()), 0, 0, sharp).strength(scales);
        return front.strength(scales) >= WEAKEST && between >= WEAKEST / 2 ? Optional.of(front) : Optional.empty();
    }

    /** Takes the faces over which the steepness keeps falling, and returns the last that belongs to the smear. */
    private int followTail(int end, int step, double top, double[] direction) {
        int last = end;
        for (int face = end + step;
                continues(face, direction) && steepnessAt(face) <= steepnessAt(face - step);
                face += step) {
            taken[wrap(face)] = true;
            double here = steepnessAt(face);
            if (last == face - step && here > SMEAR_END * top && here > SMEAR_DECAY * steepnessAt(face + step)) {
                last = face;
            }
        }
        return last;
    }

    /**
     * A contact spreads over about cells^⅓ cells, and further in a system, whose faster waves set the dissipation. A wider
     * core is a resolved slope, whatever the kernel gives.
     */
    private boolean concentrates(int face, int core, double[] direction) {
        int reach = Math.max(2, (core + 2) / 2);
        double near = rise(face, reach, direction);
        double far = rise(face, 2 * reach, direction);
        return core <= Math.max(4, (scales.length > 1 ? 2 : 1.2) * Math.cbrt(cells)) && 2 * near - far > 0.5 * near;
    }

    /** Continues the two sides linearly into the smear, and puts the jump where the smear's mass is kept. */
    private Front jumpBetween(int before, int after) {
        double from = profile.face(before + 1);
        double to = profile.face(after);
        double position = 0.5 * (from + to);
        double[] jump = new double[scales.length];
        double[] missing = new double[scales.length];
        for (int iteration = 0; iteration < 3; iteration++) {
            for (int variable = 0; variable < scales.length; variable++) {
                jump[variable] = profile.continued(variable, after, 1, position)
                        - profile.continued(variable, before, -1, position);
                missing[variable] = (position - from) * profile.continued(variable, before, -1, 0.5 * (from + position))
                        + (to - position) * profile.continued(variable, after, 1, 0.5 * (position + to));
                for (int cell = before + 1; cell < after; cell++) {
                    missing[variable] -= profile.value(variable, cell) * (profile.face(cell + 1) - profile.face(cell));
                }
            }
            double shift = Front.inner(missing, jump, scales) / (Front.inner(jump, jump, scales) + Double.MIN_NORMAL);
            position = Numbers.clamp(position + shift, from, to);
        }
        return new Front(position, jump, before, after, true);
    }

    /** Weights that vanish at the core's ends make the position vary smoothly with the profile. */
    private Front rampBetween(int before, int after, double top) {
        double total = 0;
        double moment = 0;
        for (int face = before + 1; face <= after; face++) {
            double excess = Math.max(0, steepnessAt(face) / top - CORE);
            double weight = excess * excess * (profile.centre(face) - profile.centre(face - 1));
            total += weight;
            moment += weight * profile.face(face);
        }
        return new Front(moment / total, profile.jump(before, after), before, after, false);
    }
}
