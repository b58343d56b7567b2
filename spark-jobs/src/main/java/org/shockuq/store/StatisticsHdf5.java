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
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;

/** All methods' statistics as one HDF5 file: /METHOD/VARIABLE/STATISTIC[time, x], beside /time and /x. */
public final class StatisticsHdf5 {
    /** The file's name. */
    public static final String FILE = "statistics.h5";

    private StatisticsHdf5() {}

    /** {@code statistics} holds, for each method, the arrays by the names of statistics.csv's columns. */
    public static byte[] encode(Case runCase, Map<Method, Map<String, double[]>> statistics) {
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
            throw new StoreFailure("write", "a temporary file for " + FILE, e);
        }
    }

    private static void fill(WritableHdfFile file, Case runCase, Map<Method, Map<String, double[]>> statistics) {
        int cells = runCase.problem().grid().cells();
        double[] times = runCase.problem().times();
        List<String> variables = runCase.output().variables();
        file.putAttribute("format_version", Summary.FORMAT);
        file.putDataset("time", times);
        file.putDataset(
                "x",
                IntStream.range(0, cells).mapToDouble(new Layout(runCase)::x).toArray());
        statistics.forEach((method, columns) -> {
            WritableGroup group = file.putGroup(method.label());
            for (String variable : variables) {
                WritableGroup inner = group.putGroup(variable);
                columns.forEach((name, values) -> inner.putDataset(
                        name,
                        IntStream.range(0, times.length)
                                .map(time -> (time * variables.size() + variables.indexOf(variable)) * cells)
                                .mapToObj(from -> Arrays.copyOfRange(values, from, from + cells))
                                .toArray(double[][]::new)));
            }
        });
    }
}
