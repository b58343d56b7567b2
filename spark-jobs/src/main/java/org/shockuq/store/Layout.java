package org.shockuq.store;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.scheme.Grid;

/** Names each reported value, as realisations and statistics order them: by time, then variable, then cell. */
public final class Layout {
    private final double[] times;
    private final List<String> variables;
    private final Grid grid;
    private final double[] centres;

    public Layout(Case runCase) {
        this.times = runCase.problem().times();
        this.variables = runCase.output().variables();
        this.grid = runCase.problem().grid();
        this.centres = IntStream.range(0, grid.cells())
                .mapToDouble(cell -> position(cell + 0.5))
                .toArray();
    }

    /** A position in cells from the left end, without the round-off that would print 0.005 with 17 digits. */
    public double position(double cells) {
        int decimals = 13 - (int) Math.floor(Math.log10(Math.max(Math.abs(grid.left()), Math.abs(grid.right()))));
        return BigDecimal.valueOf(grid.face(cells))
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    public int size() {
        return times.length * variables.size() * centres.length;
    }

    public double time(int column) {
        return times[column / centres.length / variables.size()];
    }

    public String variable(int column) {
        return variables.get(column / centres.length % variables.size());
    }

    public int cell(int column) {
        return column % centres.length;
    }

    public double x(int column) {
        return centres[cell(column)];
    }

    /** Adds realisations in the columns of {@link ResultFile#REALISATIONS}. */
    public Csv addRealisations(Csv csv, long first, double[][] values) {
        for (int sample = 0; sample < values.length; sample++) {
            for (int column = 0; column < size(); column++) {
                csv.row(first + sample, time(column), variable(column), x(column), values[sample][column]);
            }
        }
        return csv;
    }
}
