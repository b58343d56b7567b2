package org.shockuq.fronts;

import java.util.Arrays;
import java.util.List;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.moving.Remap;

/**
 * One realisation's cell averages on a mesh of its own. On a periodic mesh any cell or face index is valid, and
 * counts on through the copies of the domain.
 *
 * @param values one state of the shape
 */
public record Profile(Shape shape, double[] faces, double[] values, boolean periodic) {
    public Profile(double[] faces, double[] values, boolean periodic) {
        this(new Shape(1, values.length / (faces.length - 1), faces.length - 1), faces, values, periodic);
    }

    public int cells() {
        return shape.cells();
    }

    public int variables() {
        return shape.variables();
    }

    public double length() {
        return faces[cells()] - faces[0];
    }

    /** The position of a cell's left face. */
    public double face(int index) {
        int cells = cells();
        if (index >= 0 && index <= cells) {
            return faces[index];
        }
        return faces[Math.floorMod(index, cells)] + length() * Math.floorDiv(index, cells);
    }

    public double centre(int cell) {
        return 0.5 * (face(cell) + face(cell + 1));
    }

    /** A cell's average; beyond the end of a bounded mesh, the last cell's. */
    public double value(int variable, int cell) {
        int cells = cells();
        int inside = cell >= 0 && cell < cells
                ? cell
                : periodic ? Math.floorMod(cell, cells) : Numbers.clamp(cell, 0, cells - 1);
        return values[shape.start(variable) + inside];
    }

    /** The state in one cell less that in an earlier one. */
    double[] jump(int before, int after) {
        return Doubles.of(variables(), variable -> value(variable, after) - value(variable, before));
    }

    /** The difference quotient across a face. */
    double gradient(int variable, int face) {
        return (value(variable, face) - value(variable, face - 1)) / (centre(face) - centre(face - 1));
    }

    /** The slope in a cell, limited by the monotonised central rule, and one-sided at a bounded end. */
    double slope(int variable, int cell) {
        if (!periodic && (cell <= 0 || cell >= cells() - 1)) {
            return slopeFrom(variable, cell, cell <= 0 ? 1 : -1);
        }
        double behind = gradient(variable, cell);
        double ahead = gradient(variable, cell + 1);
        return Numbers.minmod(0.5 * (behind + ahead), 2 * Numbers.minmod(behind, ahead));
    }

    /** The slope in a cell as the cells on one side of it, −1 or 1, give it. */
    double slopeFrom(int variable, int cell, int side) {
        int near = side > 0 ? cell + 1 : cell;
        return Numbers.minmod(gradient(variable, near), 2 * gradient(variable, near + side));
    }

    /** The value at x on the line of a cell and those on one side of it. */
    double continued(int variable, int cell, int side, double x) {
        return value(variable, cell) + slopeFrom(variable, cell, side) * (x - centre(cell));
    }

    /** The cell that holds x; on a bounded mesh, the nearest. */
    int cellAt(double x) {
        int turns = periodic ? (int) Math.floor((x - faces[0]) / length()) : 0;
        int found = Arrays.binarySearch(faces, x - turns * length());
        return Numbers.clamp(found >= 0 ? found : -found - 2, 0, cells() - 1) + turns * cells();
    }

    /**
     * Moves the two cells beside a jump at a face towards their outer neighbours, by a share of what keeps the profile
     * monotone and its mass. This offsets the smearing that {@link #averageOver} adds to the scheme's own.
     */
    public void steepen(int face, double share) {
        double leftWidth = face(face) - face(face - 1);
        double rightWidth = face(face + 1) - face(face);
        for (int variable = 0; variable < variables(); variable++) {
            double jump = value(variable, face) - value(variable, face - 1);
            double left = value(variable, face - 1) - value(variable, face - 2);
            double right = value(variable, face + 1) - value(variable, face);
            if (left * jump > 0 && right * jump > 0) {
                // Fades out where the step across the face does not stand out from its neighbours.
                double prominence = Numbers.clamp(2 * jump / (left + right) - 1, 0, 1);
                double mass = share * prominence * Numbers.minmod(left * leftWidth, right * rightWidth);
                values[shape.start(variable) + Math.floorMod(face - 1, cells())] -= mass / leftWidth;
                values[shape.start(variable) + face] += mass / rightWidth;
            }
        }
    }

    /** A copy in which a front's smeared cells hold a true jump between its two sides (Harten's subcell resolution, 1989). */
    public Profile withJump(Front front) {
        double[] sharp = values.clone();
        for (int variable = 0; variable < variables(); variable++) {
            for (int cell = front.before() + 1; cell < front.after(); cell++) {
                double from = face(cell);
                double to = face(cell + 1);
                double cut = Numbers.clamp(front.position(), from, to);
                sharp[shape.start(variable) + Math.floorMod(cell, cells())] =
                        ((cut - from) * continued(variable, front.before(), -1, 0.5 * (from + cut))
                                        + (to - cut) * continued(variable, front.after(), 1, 0.5 * (cut + to)))
                                / (to - from);
            }
        }
        return new Profile(shape, faces, sharp, periodic);
    }

    /** Writes the averages over the cells of another mesh of the same length, conservatively. */
    public void averageOver(double[] otherFaces, double[] averages) {
        averageOver(otherFaces, averages, 1);
    }

    /** The same with a share of the slopes. */
    public void averageOver(double[] otherFaces, double[] averages, double steepness) {
        Shape other = new Shape(1, variables(), otherFaces.length - 1);
        for (int variable = 0; variable < variables(); variable++) {
            int from = shape.start(variable);
            Remap.between(faces, values, from, otherFaces, averages, other.start(variable), periodic, steepness);
        }
    }

    /** Each variable's mean over the mesh. */
    public double[] means() {
        return Doubles.of(variables(), variable -> mass(variable) / length());
    }

    private double mass(int variable) {
        double first = value(variable, 0);
        double excess = 0;
        for (int cell = 0; cell < cells(); cell++) {
            excess += (value(variable, cell) - first) * (faces[cell + 1] - faces[cell]);
        }
        return first * length() + excess;
    }

    /** Each variable's range over the profiles, kept above round-off: the unit in which its jumps are judged. */
    public static double[] scales(List<Profile> profiles) {
        double[] scales = new double[profiles.get(0).variables()];
        double magnitude = 0;
        for (Profile profile : profiles) {
            for (int variable = 0; variable < scales.length; variable++) {
                double lowest = profile.values[profile.shape.start(variable)];
                double highest = lowest;
                for (int i = profile.shape.start(variable), end = i + profile.cells(); i < end; i++) {
                    double value = profile.values[i];
                    lowest = value < lowest ? value : lowest;
                    highest = value > highest ? value : highest;
                }
                scales[variable] = Math.max(scales[variable], highest - lowest);
                magnitude = Math.max(magnitude, Math.max(-lowest, highest));
            }
        }
        double floor = magnitude > 0 ? 1e-9 * magnitude : 1;
        return Doubles.map(scales, scale -> Math.max(scale, floor));
    }
}
