package org.shockuq.problem;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import org.shockuq.formula.Box;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Segment;
import org.shockuq.math.Doubles;
import org.shockuq.random.InputSpace;
import org.shockuq.random.SpatialField;
import org.shockuq.random.map.ShapeMap;

/** Where the maps and shapes in some formulas bend or jump. Cut there, a cell falls into pieces that a few points average exactly. */
final class Seams {
    /** A cut within this share of a cell from its face is the round-off of one that lies on the face. */
    private static final double SLIVER = 1e-6;

    private final List<SpatialField> fields;
    private final List<ShapeMap> shapes;
    private final double[][] lines = new double[2][];

    /** Those of the inputs that have these names. */
    Seams(InputSpace inputs, Set<String> names) {
        this.fields = inputs.names().stream()
                .filter(name -> names.contains(name) && inputs.input(name) instanceof SpatialField)
                .map(name -> (SpatialField) inputs.input(name))
                .toList();
        this.shapes = fields.stream()
                .filter(ShapeMap.class::isInstance)
                .map(ShapeMap.class::cast)
                .toList();
        Arrays.setAll(
                lines,
                axis -> Doubles.distinct(fields.stream().flatMapToDouble(field -> Arrays.stream(field.seams(axis)))));
    }

    /** Those of some of a problem's formulas. */
    static Seams of(Problem problem, List<Formula> formulas) {
        Set<String> names = new HashSet<>();
        formulas.forEach(formula -> names.addAll(formula.names()));
        return new Seams(problem.inputs(), problem.isSketch() ? Set.of() : names);
    }

    boolean isEmpty() {
        return shapes.isEmpty() && lines[0].length + lines[1].length == 0;
    }

    /** Whether a map's greatest values lie on the {@link #cuts}, and not between them. */
    boolean peaksOnCuts() {
        return fields.stream()
                .anyMatch(field -> field.peaksOnSeams() && field.seams(0).length + field.seams(1).length > 0);
    }

    /** The ends of an interval, and the maps' seams between them. */
    double[] cuts(int axis, double from, double to) {
        double margin = SLIVER * (to - from);
        int first = firstAbove(lines[axis], from + margin);
        int end = Math.max(first, firstAbove(lines[axis], to - margin));
        return Doubles.of(end - first + 2, k -> k == 0 ? from : first + k > end ? to : lines[axis][first + k - 1]);
    }

    private static int firstAbove(double[] places, double place) {
        int found = Arrays.binarySearch(places, place);
        return found >= 0 ? found + 1 : -found - 1;
    }

    List<Segment> outlinesIn(Box box) {
        return shapes.isEmpty()
                ? List.of()
                : shapes.stream()
                        .flatMap(shape -> shape.outlinesIn(box).stream())
                        .toList();
    }

    /** Whether any seam or outline passes through a box. */
    boolean cut(Box box) {
        return cuts(0, box.left(), box.right()).length + cuts(1, box.bottom(), box.top()).length > 4
                || !outlinesIn(box).isEmpty();
    }

    /**
     * Cuts a box into strips along x, in which no outline ends, and each strip into pieces, each with its share of the box.
     * A slanted outline is met at the strip's middle, so every piece has the area of the trapezoid that it stands for.
     */
    void cut(Box box, List<Segment> outlines, ObjDoubleConsumer<Box> pieces) {
        double[] columns = cuts(0, box.left(), box.right());
        double[] ys = with(
                cuts(1, box.bottom(), box.top()),
                outlines.stream().flatMapToDouble(edge -> DoubleStream.of(edge.y0(), edge.y1())));
        for (int strip = 1; strip < ys.length; strip++) {
            double y = (ys[strip - 1] + ys[strip]) / 2;
            double[] xs = with(
                    columns,
                    outlines.stream()
                            .filter(edge -> box.bottom() == box.top() || edge.y0() < y != edge.y1() < y)
                            .mapToDouble(edge -> edge.at(0, box.bottom() == box.top() ? 0 : edge.shareAt(1, y))));
            for (int piece = 1; piece < xs.length; piece++) {
                pieces.accept(
                        new Box(xs[piece - 1], xs[piece], ys[strip - 1], ys[strip]),
                        share(xs, piece) * share(ys, strip));
            }
        }
    }

    private static double[] with(double[] cuts, DoubleStream more) {
        double from = cuts[0];
        double to = cuts[cuts.length - 1];
        double margin = SLIVER * (to - from);
        double[] inner = more.filter(place -> place > from + margin && place < to - margin)
                .toArray();
        return inner.length == 0
                ? cuts
                : Doubles.distinct(DoubleStream.concat(Arrays.stream(cuts), Arrays.stream(inner)));
    }

    private static double share(double[] cuts, int piece) {
        return cuts.length == 2 ? 1 : (cuts[piece] - cuts[piece - 1]) / (cuts[cuts.length - 1] - cuts[0]);
    }
}
