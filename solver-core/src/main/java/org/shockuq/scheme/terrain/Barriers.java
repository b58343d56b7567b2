package org.shockuq.scheme.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.shockuq.scheme.Domain;

/**
 * What stops the flow in one realisation. A cell that a barrier runs through stands for the side on which its lowest point lies.
 * Nothing in it is changed once it is made.
 *
 * @param blocked the cells that are solid, or outside the site
 * @param outlets those of them into which the flow may leave
 * @param crests by axis and {@link #face}: a height that the cells' means do not show, or {@link Relief#WALL} for a thin wall
 * @param divided the x and y of the lowest point of each open cell that has a crest, or is solid in part
 * @param beds the cells' mean beds; empty unless crests were looked for
 */
public record Barriers(
        Domain domain,
        BitSet blocked,
        BitSet outlets,
        List<Map<Integer, Double>> crests,
        Map<Integer, double[]> divided,
        double[] beds) {
    /** The crest of a face that has none. */
    public static final double NO_CREST = -Relief.WALL;

    /** A pass is a crest only if it is higher than the cells beside it by more than round-off. */
    private static final double ROUND_OFF = 1e-9;

    public static Barriers none(Domain domain) {
        return new Barriers(domain, new BitSet(), new BitSet(), List.of(Map.of(), Map.of()), Map.of(), new double[0]);
    }

    /**
     * Finds the crests. That of a face is the least height which a path between the lowest points of its two cells must cross
     * inside them. So water passes from cell to cell only at a level at which it could pass on the ground.
     *
     * @param uneven the cells whose mean may hide a barrier
     * @param partlySolid the cells that hold something solid
     */
    public static Barriers of(
            Domain domain,
            BitSet blocked,
            BitSet outlets,
            Relief relief,
            double[] beds,
            BitSet uneven,
            BitSet partlySolid) {
        Barriers found = new Barriers(
                domain, blocked, outlets, List.of(new HashMap<>(), new HashMap<>()), new TreeMap<>(), beds);
        for (int cell = blocked.nextClearBit(0); cell < domain.cells(); cell = blocked.nextClearBit(cell + 1)) {
            if (partlySolid.get(cell)) {
                found.divide(relief.window(cell, cell), cell);
            }
            for (int axis = 0; axis < domain.dimensions(); axis++) {
                int before = domain.neighbour(cell, axis, -1);
                if (before >= 0 && !blocked.get(before) && (uneven.get(cell) || uneven.get(before))) {
                    Relief.Neighbourhood window = relief.window(before, cell);
                    found.look(window, before, cell, window.lowest(cell), axis, found.face(cell, axis, 0));
                }
                for (int end = 0; end < 2 && uneven.get(cell); end++) {
                    if (domain.neighbour(cell, axis, 2 * end - 1) < 0) {
                        Relief.Neighbourhood window = relief.window(cell, cell);
                        int onSide = window.lowestAtFace(cell, axis, end);
                        found.look(window, cell, cell, onSide, axis, found.face(cell, axis, end));
                    }
                }
            }
        }
        return found;
    }

    /** From one cell's lowest point to a point of another, or of the same cell on a side of the domain. */
    private void look(Relief.Neighbourhood window, int one, int other, int to, int axis, int face) {
        int from = window.lowest(one);
        double floor = Math.max(Math.max(beds[one], beds[other]), Math.max(window.height(from), window.height(to)));
        double pass = window.pass(from, to, floor);
        if (exceeds(pass, floor) || pass >= Relief.WALL) {
            crests.get(axis).put(face, pass);
            divide(window, one);
            divide(window, other);
        }
    }

    private static boolean exceeds(double pass, double floor) {
        return pass > floor + ROUND_OFF * (1 + Math.abs(floor));
    }

    private void divide(Relief.Neighbourhood window, int cell) {
        divided.put(cell, window.place(window.lowest(cell)));
    }

    /** The number of a cell's lower (end 0) or upper (1) face among those across an axis. */
    private int face(int cell, int axis, int end) {
        int line = domain.indexOf(cell, 1 - axis);
        return line * (domain.axis(axis).cells() + 1) + domain.indexOf(cell, axis) + end;
    }

    /** The crest on a cell's lower (end 0) or upper (1) face along an axis. */
    public double crest(int cell, int axis, int end) {
        return crests.get(axis).isEmpty() ? NO_CREST : crests.get(axis).getOrDefault(face(cell, axis, end), NO_CREST);
    }

    /** Whether a cell is open, with nothing in it or on its faces. */
    public boolean isClear(int cell) {
        return !blocked.get(cell) && !divided.containsKey(cell);
    }

    /**
     * The open cell that stands for a place: of those around it, the one that is behind the lowest ridge, and then the nearest. It
     * is −1 if walls cut the place off from them all.
     *
     * @param height of the ground at the place
     */
    public int home(double[] place, double height, Relief relief) {
        int[] around = domain.around(domain.cellAt(place));
        Relief.Neighbourhood window = relief.window(around[0], around[around.length - 1]);
        double[] passes = window.passesFrom(place);
        IntToDoubleFunction ridge = cell -> {
            double floor = Math.max(height, beds[cell]);
            double pass = passes[window.lowest(cell)];
            return exceeds(pass, floor) ? pass - floor : 0;
        };
        return Arrays.stream(around)
                .filter(cell -> !blocked.get(cell) && passes[window.lowest(cell)] < Relief.WALL)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(ridge::applyAsDouble)
                        .thenComparingDouble(cell -> domain.distance(cell, place)))
                .orElse(-1);
    }

    /** Those of some cells that the flow can reach from one of them, without leaving them or crossing a crest above a height. */
    public int[] joined(int start, int[] cells, double height) {
        List<Integer> reached = new ArrayList<>(List.of(start));
        for (int next = 0; next < reached.size(); next++) {
            for (int side = 0; side < domain.sides(); side++) {
                int other = domain.neighbour(reached.get(next), side / 2, 2 * (side % 2) - 1);
                if (Arrays.stream(cells).anyMatch(cell -> cell == other)
                        && !reached.contains(other)
                        && !blocked.get(other)
                        && !exceeds(crest(reached.get(next), side / 2, side % 2), height)) {
                    reached.add(other);
                }
            }
        }
        return reached.stream().mapToInt(Integer::intValue).toArray();
    }
}
