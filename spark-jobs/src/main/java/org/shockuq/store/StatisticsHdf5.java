package org.shockuq.store;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.scheme.Shape;

/** All methods' statistics as one HDF5 file: /METHOD/VARIABLE/STATISTIC[time, x], beside /time and /x. */
public final class StatisticsHdf5 {
    /** The file's name. */
    public static final String FILE = "statistics.h5";

    private StatisticsHdf5() {}

    /** {@code statistics} gives, for each result, the arrays by the names of statistics.csv's columns. */
    public static byte[] encode(Case runCase, Function<Result, Map<String, double[]>> statistics) {
        try {
            Path scratch = Files.createTempFile("shockuq", ".h5");
            try {
                try (WritableHdfFile file = HdfFile.write(scratch)) {
                    fill(file, runCase, statistics);
                }
                return Files.readAllBytes(scratch);
            } finally {
                Files.delete(scratch);
            }
        } catch (IOException e) {
            throw RunFailure.cannot("write", "a temporary file for " + FILE, e);
        }
    }

    private static void fill(WritableHdfFile file, Case runCase, Function<Result, Map<String, double[]>> statistics) {
        Shape shape = runCase.shape();
        double[] times = runCase.problem().times();
        List<String> variables = runCase.variables();
        file.putAttribute("format_version", Summary.FORMAT);
        file.putDataset("time", times);
        file.putDataset("x", new Layout(runCase).centres(0));
        for (Result result : runCase.results()) {
            WritableGroup group = file.putGroup(result.label());
            for (String variable : variables) {
                WritableGroup inner = group.putGroup(variable);
                statistics.apply(result).forEach((name, values) -> {
                    double[][] byTime = new double[times.length][];
                    Arrays.setAll(byTime, time -> shape.variable(values, time, variables.indexOf(variable)));
                    inner.putDataset(name, byTime);
                });
            }
        }
    }
}
