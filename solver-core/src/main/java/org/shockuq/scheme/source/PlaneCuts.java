package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Box;
import org.shockuq.formula.Formula;
import org.shockuq.formula.PlaneQuadrature;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Lanes;

/** The cells of a bundle along x in which a source in x and y jumps or has a narrow pulse, and their quadrature rules. */
final class PlaneCuts {
    private static final int TIME = 2;
    private static final int FIRST_INPUT = 4;

    private final PlaneQuadrature quadrature;
    private final double[] faces;
    private final Grid across;
    private final boolean usesTime;

    /** Each lane's rules by cell, as x, y and weight in turn. Those that stay put are found once for each bundle. */
    private final Map<Lanes, List<Map<Integer, double[]>>> known = new WeakHashMap<>();

    private List<Map<Integer, double[]>> rules = List.of();
    private double[] heights = new double[LANES];

    PlaneCuts(Formula source, List<String> scalars, String variable, Domain domain) {
        List<String> names = Stream.concat(Stream.of("x", "y", "t", variable), scalars.stream())
                .toList();
        this.quadrature = new PlaneQuadrature(List.of(source), names, Set.of("x", "y"), (x, y, variables) -> {});
        this.faces = domain.axis(0).faces();
        this.across = domain.axis(1);
        this.usesTime = source.names().contains("t");
    }

    void find(Stage stage) {
        double[][] scalars = stage.lanes().scalars();
        heights = scalars[scalars.length - 1];
        quadrature.set(TIME, stage.times()[0]);
        for (int scalar = 0; scalar < scalars.length - 1; scalar++) {
            quadrature.set(FIRST_INPUT + scalar, scalars[scalar][0]);
        }
        rules = usesTime ? searched() : known.computeIfAbsent(stage.lanes(), lanes -> searched());
    }

    private List<Map<Integer, double[]>> searched() {
        return IntStream.range(0, LANES)
                .mapToObj(lane -> {
                    Map<Integer, double[]> byCell = new TreeMap<>();
                    Box first = box(0, lane);
                    quadrature.roughCells(faces, new double[] {first.bottom(), first.top()}).stream()
                            .forEach(cell -> {
                                DoubleStream.Builder rule = DoubleStream.builder();
                                quadrature.rule(
                                        box(cell, lane),
                                        (x, y, weight) -> rule.add(x).add(y).add(weight));
                                byCell.put(cell, rule.build().toArray());
                            });
                    return byCell;
                })
                .toList();
    }

    private Box box(int cell, int lane) {
        int row = across.cellAt(heights[lane]);
        return new Box(faces[cell], faces[cell + 1], across.face(row), across.face(row + 1));
    }

    int[] cutCells(int lane) {
        return rules.get(lane).keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** Gives the rule of any cell. */
    void rule(int cell, int lane, PlaneQuadrature.Points points) {
        double[] rule = rules.get(lane).get(cell);
        if (rule == null) {
            quadrature.rule(box(cell, lane), points);
            return;
        }
        for (int at = 0; at < rule.length; at += 3) {
            points.add(rule[at], rule[at + 1], rule[at + 2]);
        }
    }
}
