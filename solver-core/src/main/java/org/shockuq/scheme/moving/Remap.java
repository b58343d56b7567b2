package org.shockuq.scheme.moving;

import java.util.Arrays;
import org.shockuq.math.Numbers;

/** Moves cell averages from one mesh to another of the same length. It conserves mass and adds no extremum. */
public final class Remap {
    private Remap() {}

    /**
     * Integrates the limited piecewise linear profile (van Leer, 1977) of the source over each target cell. If the two
     * meshes begin at different places, the domain is periodic.
     *
     * @param steepness 1, or 0 for constant cells, whose averages are admissible if the source's are
     */
    public static void between(
            double[] sourceFaces,
            double[] source,
            int sourceFrom,
            double[] targetFaces,
            double[] target,
            int targetFrom,
            boolean periodic,
            double steepness) {
        int cells = sourceFaces.length - 1;
        double length = sourceFaces[cells] - sourceFaces[0];
        double shift = periodic ? length * Math.floor((targetFaces[0] - sourceFaces[0]) / length) : 0;
        int found = Arrays.binarySearch(sourceFaces, targetFaces[0] - shift);
        int cell = Numbers.clamp(found >= 0 ? found : -found - 2, 0, cells - 1);
        double half = steepness * halfSlope(sourceFaces, source, sourceFrom, cell, periodic);
        for (int index = 0; index < targetFaces.length - 1; index++) {
            double from = targetFaces[index];
            double end = targetFaces[index + 1];
            // Summing differences from one value reproduces a constant state exactly.
            double base = source[sourceFrom + cell];
            double excess = 0;
            while (true) {
                double left = sourceFaces[cell] + shift;
                double right = sourceFaces[cell + 1] + shift;
                boolean last = right >= end || (!periodic && cell == cells - 1);
                double to = last ? end : right;
                if (to > from && right > left) {
                    excess += (to - from)
                            * (source[sourceFrom + cell] - base + half * (from + to - left - right) / (right - left));
                    from = to;
                }
                if (last) {
                    break;
                }
                cell++;
                if (cell == cells) {
                    cell = 0;
                    shift += length;
                }
                half = steepness * halfSlope(sourceFaces, source, sourceFrom, cell, periodic);
            }
            target[targetFrom + index] = base + excess / (end - targetFaces[index]);
        }
    }

    private static double halfSlope(double[] faces, double[] values, int from, int cell, boolean periodic) {
        int cells = faces.length - 1;
        int before = cell > 0 ? cell - 1 : periodic ? cells - 1 : cell;
        int after = cell < cells - 1 ? cell + 1 : periodic ? 0 : cell;
        double behind = values[from + cell] - values[from + before];
        double ahead = values[from + after] - values[from + cell];
        // Half the monotonised central slope.
        double central = (behind + ahead) * 0.25;
        double gentler = Math.abs(ahead) < Math.abs(behind) ? ahead : behind;
        return behind * ahead > 0 ? (Math.abs(central) < Math.abs(gentler) ? central : gentler) : 0;
    }
}
