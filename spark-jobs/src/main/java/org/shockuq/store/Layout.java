package org.shockuq.store;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Surveyor;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;

/** Gives each reported value its place in the tables: its time, its variable and its position. */
public final class Layout {

    private final Shape shape;
    private final double[] times;
    private final List<String> variables;
    private final Domain domain;
    private final List<double[]> centres;
    private final BitSet blocked;
    private final boolean tabulated;

    public Layout(Case runCase) {
        this.shape = runCase.shape();
        this.times = runCase.problem().times();
        this.variables = runCase.variables();
        this.domain = runCase.problem().domain();
        this.tabulated = shape.size() <= runCase.problem().budgets().mostTabulated();
        this.blocked = Surveyor.withoutResults(runCase.problem());
        this.centres = IntStream.range(0, domain.dimensions())
                .mapToObj(axis -> Doubles.of(domain.axis(axis).cells(), cell -> position(axis, cell + 0.5)))
                .toList();
    }

    /** A position in cells from an axis's lower end, without the round-off that would print 0.005 with 17 digits. */
    double position(int axis, double cells) {
        Grid grid = domain.axis(axis);
        int decimals = 13 - (int) Math.floor(Math.log10(Math.max(Math.abs(grid.left()), Math.abs(grid.right()))));
        return Numbers.rounded(grid.face(cells), decimals);
    }

    /** The columns that {@link #place} fills. */
    public String columns() {
        return "time,variable," + String.join(",", domain.coordinates());
    }

    /** Whether tables with a row for every value are written. */
    public boolean isTabulated() {
        return tabulated;
    }

    /** The indices of all the values. */
    public IntStream indices() {
        return IntStream.range(0, shape.size());
    }

    /** A value's time, variable and cell centre. */
    public List<Object> place(int index) {
        List<Object> place =
                new ArrayList<>(List.of(times[shape.timeOf(index)], variables.get(shape.variableOf(index))));
        for (int axis = 0; axis < centres.size(); axis++) {
            place.add(centres.get(axis)[domain.indexOf(shape.cellOf(index), axis)]);
        }
        return place;
    }

    /** A value of a state or a map, or NaN if its cell is solid or outside the site. */
    public double shown(int index, double value) {
        return blocked.get(shape.cellOf(index)) ? Double.NaN : value;
    }

    /** The same for whole states or maps. */
    double[] shown(double[] values) {
        return blocked.isEmpty() ? values : Doubles.of(values.length, index -> shown(index, values[index]));
    }

    /** The same with the left face of its cell, in one dimension. */
    public List<Object> face(int index) {
        return List.of(place(index).subList(0, 2), position(0, shape.cellOf(index)));
    }

    double[] centres(int axis) {
        return centres.get(axis);
    }
}
