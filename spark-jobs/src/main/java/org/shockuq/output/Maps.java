package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.Text;
import org.shockuq.math.Doubles;
import org.shockuq.page.Atlas;
import org.shockuq.store.FieldFile;

/** What an output draws its maps from: a two-dimensional run's NetCDF files. In a title, %s stands for the variable. */
public record Maps(Plots plots) {
    /** The maps of a field of statistics.nc, for every result, variable and time that has it. A deviation is the root of its field. */
    Stream<Atlas.MapSource> ofStatistic(String heading, String title, Atlas.Scale scale, String statistic) {
        return of(
                new MapKind(heading, title, scale, statistic), FieldFile.STATISTICS, name -> name + "_" + statistic, 0);
    }

    Stream<Atlas.MapSource> ofSample(int sample) {
        MapKind kind = new MapKind(Plots.REALISATIONS, "Sample " + sample + " of %s", Atlas.Scale.VALUE, "sample");
        return of(kind, FieldFile.REALISATIONS, name -> FieldFile.nameOfSamples(plots.runCase(), name), sample);
    }

    private record MapKind(String heading, String title, Atlas.Scale scale, String statistic) {}

    private Stream<Atlas.MapSource> of(MapKind kind, String file, UnaryOperator<String> named, int sample) {
        Case runCase = plots.runCase();
        double[] times = runCase.problem().times();
        int cells = runCase.shape().cells();
        DoubleUnaryOperator change = kind.scale == Atlas.Scale.DEVIATION ? Math::sqrt : value -> value;
        List<Atlas.MapSource> sources = new ArrayList<>();
        for (Result result : runCase.results()) {
            for (String variable : runCase.variables()) {
                String field = named.apply(variable);
                for (double time : plots.run().hasField(result, file, field) ? plots.times() : new double[0]) {
                    int slab = sample * times.length + Arrays.binarySearch(times, time);
                    Atlas.Label label = new Atlas.Label(
                            kind.heading,
                            kind.title.replace("%s", variable),
                            kind.statistic,
                            kind.scale,
                            result.label(),
                            result.colour(),
                            Text.of(time),
                            variable);
                    sources.add(new Atlas.MapSource(
                            label, () -> Doubles.map(plots.run().field(result, file, field, slab, cells), change)));
                }
            }
        }
        return sources.stream();
    }
}
