package org.shockuq.formula;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.shockuq.math.GaussThree;

/**
 * Gauss quadrature in a box that is crossed by the zeros of some switches, as one integral inside another (Saye, 2015).
 * The inner one crosses the zeros and is cut at them. The outer one is cut where they leave the box. Not thread-safe.
 */
final class CutRule {
    /** A switch counts as straight while its second differences are below this share of its range in the box. */
    private static final double STRAIGHT = 0.025;

    private final Program program;
    private final PlaneQuadrature.Fields fields;
    private final double[] registers;

    /** The registers of the distinct switches; one that is part of another comes before it. */
    private final int[] switches;

    /** Each switch at the box's corners, the middles of its edges and its centre, by y and then x. */
    private final double[][] values;

    /** The switches that change sign among those. */
    private final int[] crossed;

    private final BrentSolver solver = new BrentSolver(1e-15, 1e-13, 0);
    private int crossings;
    private Box box = new Box(0, 0, 0, 0);

    CutRule(Program program, PlaneQuadrature.Fields fields) {
        this.program = program;
        this.fields = fields;
        this.registers = program.newRegisters();
        Arrays.fill(registers, 0, program.variables.size(), Double.NaN);
        this.switches = Arrays.stream(program.results).distinct().toArray();
        this.values = new double[switches.length][9];
        this.crossed = new int[switches.length];
    }

    void set(int variable, double value) {
        registers[variable] = value;
    }

    /** Evaluates the switches at shares of the box: {@code along} the given axis, and {@code across} it. */
    private void evaluate(int axis, double along, double across) {
        registers[axis] = box.at(axis, along);
        registers[1 - axis] = box.at(1 - axis, across);
        fields.fill(registers[0], registers[1], registers);
        program.evaluate(registers);
    }

    /** Moves to a box. */
    void survey(Box next) {
        box = next;
        for (int point = 0; point < 9 && switches.length > 0; point++) {
            evaluate(1, 0.5 * Math.floorDiv(point, 3), 0.5 * (point % 3));
            for (int k = 0; k < switches.length; k++) {
                values[k][point] = registers[switches[k]];
            }
        }
        crossings = 0;
        for (int k = 0; k < switches.length; k++) {
            boolean below = false;
            boolean above = false;
            for (double value : values[k]) {
                below |= value <= 0;
                above |= value >= 0;
            }
            crossed[crossings] = k;
            crossings += below && above ? 1 : 0;
        }
    }

    boolean isCrossed() {
        return crossings > 0;
    }

    /** The axis along which a crossed switch bends most, or −1 if all are nearly straight. */
    int bentAxis() {
        for (int k = 0; k < crossings; k++) {
            double[] v = values[crossed[k]];
            double alongX = Math.abs(v[3] - 2 * v[4] + v[5]);
            double alongY = Math.abs(v[1] - 2 * v[4] + v[7]);
            if (Math.max(alongX, alongY) > STRAIGHT * (Math.abs(v[5] - v[3]) + Math.abs(v[7] - v[1]))) {
                return alongX > alongY ? 0 : 1;
            }
        }
        return -1;
    }

    /** Gives the box's points, with weights that add up to {@code weight}. */
    void rule(double weight, PlaneQuadrature.Points points) {
        double[] first = crossings == 0 ? new double[9] : values[crossed[0]];
        int inner = Math.abs(first[5] - first[3]) > Math.abs(first[7] - first[1]) ? 0 : 1;
        int outer = 1 - inner;
        double[] edges = cuts(outer, 1, cuts(outer, 0, new double[] {0, 1}));
        gauss(
                outer,
                edges,
                (across, outerWeight) -> gauss(
                        inner,
                        cuts(inner, across, new double[] {0, 1}),
                        (along, innerWeight) -> points.add(
                                box.at(0, inner == 0 ? along : across),
                                box.at(1, inner == 0 ? across : along),
                                weight * outerWeight * innerWeight)));
    }

    private interface Weighted {
        void accept(double share, double weight);
    }

    private void gauss(int axis, double[] cuts, Weighted node) {
        if (box.isFlat(axis)) {
            node.accept(0, 1);
            return;
        }
        for (int piece = 0; piece + 1 < cuts.length; piece++) {
            double width = cuts[piece + 1] - cuts[piece];
            for (int point = 0; point < GaussThree.POINTS && width > 0; point++) {
                node.accept(cuts[piece] + GaussThree.share(point) * width, GaussThree.weight(point) * width);
            }
        }
    }

    /** The known cuts of a line along an axis, and the zeros between them. A thin strip about an earlier zero is found too. */
    private double[] cuts(int axis, double across, double[] known) {
        double[] cuts = known;
        for (int k = 0; k < switches.length && crossings > 0 && !box.isFlat(axis); k++) {
            int register = switches[k];
            // Until a zero is found, only the crossed switches can have one.
            if (cuts.length == 2 && Arrays.binarySearch(crossed, 0, crossings, k) < 0) {
                continue;
            }
            UnivariateFunction value = along -> {
                evaluate(axis, along, across);
                return registers[register];
            };
            // A curve can enter and leave by one edge, so the middle is tried too.
            double[] ends = cuts.length == 2 ? new double[] {0, 0.5, 1} : cuts;
            double before = value.value(0);
            for (int piece = 1; piece < ends.length; piece++) {
                double after = value.value(ends[piece]);
                if ((before < 0 && after > 0) || (before > 0 && after < 0)) {
                    cuts = Arrays.copyOf(cuts, cuts.length + 1);
                    cuts[cuts.length - 1] = solver.solve(10_000, value, ends[piece - 1], ends[piece]);
                } else if (after == 0 && piece + 1 < ends.length && cuts.length == 2) {
                    cuts = new double[] {0, ends[piece], 1};
                }
                before = after;
            }
            Arrays.sort(cuts);
        }
        return cuts;
    }
}
