package org.shockuq.realisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;

/**
 * The places at which some coefficients are greatest and least, in the cells inside which they jump or have a pulse. A formula's
 * extreme lies at one of those, and is not that of its cells' means. Not thread-safe.
 */
public final class CellExtremes {
    /** A point that stands for less of its cell than this is the round-off of an edge that lies on a face. */
    private static final double SLIVER = 1e-9;

    private final double[] xFaces;
    private final double[] yFaces;

    /** Which of the coefficients may vary inside a cell. */
    private final int[] chosen;

    private final Probe probe;
    private final BitSet seamed;

    /** {@code more} are further formulas, along whose jumps the cells are cut as well. */
    public CellExtremes(Problem problem, List<Split.Coefficient> coefficients, List<Formula> more) {
        this.xFaces = problem.grid().faces();
        this.yFaces = problem.domain().facesAlongY();
        this.chosen = Doubles.where(coefficients.size(), k -> isOfPlace(problem, coefficients.get(k)));
        Stream<Formula> values =
                Arrays.stream(chosen).mapToObj(coefficients::get).map(Split.Coefficient::value);
        this.probe = new Probe(problem, Stream.concat(values, more.stream()).toList());
        this.seamed = probe.seamedCells(xFaces, yFaces);
    }

    /** Whether a coefficient has a meaning inside a cell. One that holds the bed goes with the cell's mean depth. */
    public static boolean isOfPlace(Problem problem, Split.Coefficient coefficient) {
        return coefficient.slopeAxis() < 0
                && !(problem.equation() instanceof Water water
                        && problem.medium().has(Medium.BED)
                        && coefficient.value().contains(water.bed()));
    }

    /** The indices of those coefficients. */
    public int[] chosen() {
        return chosen.clone();
    }

    /**
     * For each cut cell, the chosen coefficients' values at two places for each of them: where it is greatest, and where least.
     * A cell in {@code divided} has only its lowest point.
     */
    public Map<Integer, double[][]> at(double[] point, double time, Map<Integer, double[]> divided) {
        Map<Integer, double[][]> found = new HashMap<>();
        if (chosen.length == 0) {
            return found;
        }
        BitSet rough = probe.at(point, time).roughCells(xFaces, yFaces);
        IntStream.concat(rough.stream(), seamed.stream()).distinct().forEach(cell -> {
            List<double[]> values = new ArrayList<>();
            if (divided.containsKey(cell)) {
                values.add(probe.values(divided.get(cell)));
            } else {
                probe.rule(Probe.box(xFaces, yFaces, cell), rough.get(cell), (x, y, weight) -> {
                    if (weight > SLIVER) {
                        values.add(probe.values(x, y));
                    }
                });
            }
            double[][] extremes = new double[2 * chosen.length][];
            Arrays.setAll(
                    extremes,
                    k -> Collections.max(
                            values, Comparator.comparingDouble(there -> k % 2 == 0 ? there[k / 2] : -there[k / 2])));
            found.put(cell, extremes);
        });
        return found;
    }
}
