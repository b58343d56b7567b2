package org.shockuq.store;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;

/** Gives each reported value its place in the tables: its time, its variable and its position. */
public final class Layout {
    /** The columns that {@link #place} fills. */
    public static final String COLUMNS = "time,variable,x";

    private final Shape shape;
    private final double[] times;
    private final List<String> variables;
    private final Grid grid;
    private final double[] centres;

    public Layout(Case runCase) {
        this.shape = runCase.shape();
        this.times = runCase.problem().times();
        this.variables = runCase.variables();
        this.grid = runCase.problem().grid();
        this.centres = Doubles.of(grid.cells(), cell -> position(cell + 0.5));
    }

    /** A position in cells from the left end, without the round-off that would print 0.005 with 17 digits. */
    private double position(double cells) {
        int decimals = 13 - (int) Math.floor(Math.log10(Math.max(Math.abs(grid.left()), Math.abs(grid.right()))));
        return Numbers.rounded(grid.face(cells), decimals);
    }

    /** The indices of all the values. */
    public IntStream indices() {
        return IntStream.range(0, shape.size());
    }

    /** A value's time, variable and cell centre. */
    public List<Object> place(int index) {
        return List.of(
                times[shape.timeOf(index)], variables.get(shape.variableOf(index)), centres[shape.cellOf(index)]);
    }

    /** The same with the left face of its cell. */
    public List<Object> face(int index) {
        return List.of(place(index).subList(0, 2), position(shape.cellOf(index)));
    }

    double[] centres() {
        return centres;
    }
}
