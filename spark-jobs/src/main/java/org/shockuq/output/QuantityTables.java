package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Doubles;
import org.shockuq.quantity.Quantities;
import org.shockuq.verify.QuantityErrors;

/** Writes the statistics of quantities: those of numbers into tables, and those of maps into statistics.nc. */
final class QuantityTables {
    static final String FILE = "quantities.csv";
    private static final String QUANTILES = "quantity-quantiles.csv";
    private static final List<String> COLUMNS = List.of(
            "mean",
            "variance",
            "skewness",
            "kurtosis",
            "q05",
            "q50",
            "q95",
            Statistics.MEAN_ERROR,
            "probability",
            Statistics.VARIANCE_ERROR);
    private static final List<String> DESCRIPTIONS = List.of(
            "Mean of %s",
            "Variance of %s",
            "Skewness of %s",
            "Kurtosis of %s",
            Statistics.description(0.05),
            Statistics.description(0.5),
            Statistics.description(0.95),
            "Standard error of the mean of %s",
            "Chance that %s exists",
            Statistics.VARIANCE_ERROR_DESCRIPTION);

    private QuantityTables() {}

    /** From the statistics and the further quantiles at some {@code levels}, by name. */
    static void writeStatistics(
            Findings findings, ResultWriter files, Map<String, double[]> columnsByName, double[] levels) {
        Case runCase = findings.run.runCase();
        Estimates estimates = new Estimates(
                runCase, name -> Objects.requireNonNull(columnsByName.get(name)), findings.estimates.count());
        boolean barred = findings.statistics.containsKey(Statistics.VARIANCE_ERROR);
        List<String> names = COLUMNS.subList(0, COLUMNS.size() - (barred ? 0 : 1));
        BiFunction<Quantities.Slot, Integer, List<Double>> row = (slot, entry) -> {
            Estimates.Estimate estimate = estimates.of(slot, entry);
            ToDoubleFunction<String> total = name -> estimates.totals().apply(name)[runCase.start(slot) + entry];
            boolean always = estimate.probability() == 1;
            return List.of(
                            estimate.mean(),
                            estimate.variance(),
                            always ? total.applyAsDouble("skewness") : Double.NaN,
                            always ? total.applyAsDouble("kurtosis") : Double.NaN,
                            total.applyAsDouble("q05"),
                            total.applyAsDouble("q50"),
                            total.applyAsDouble("q95"),
                            estimate.error(),
                            estimate.probability(),
                            barred && always ? total.applyAsDouble(Statistics.VARIANCE_ERROR) : Double.NaN)
                    .subList(0, names.size());
        };
        table(
                findings,
                files,
                FILE,
                String.join(",", names) + "," + String.join(",", TotalErrors.COLUMNS),
                (slot, entry) -> Stream.of(
                        List.of(row.apply(slot, entry), findings.totalErrors().ofMean(slot, entry))));
        Observed.writeTable(findings, files, estimates);
        table(
                findings,
                files,
                QUANTILES,
                "probability,value",
                (slot, entry) -> Arrays.stream(levels)
                        .mapToObj(level -> List.of(
                                level, estimates.totals().apply(Statistics.name(level))[runCase.start(slot) + entry])));
        for (Quantities.Slot slot : maps(runCase)) {
            double[][] columns = new double[names.size()][slot.count()];
            for (int entry = 0; entry < slot.count(); entry++) {
                List<Double> values = row.apply(slot, entry);
                for (int column = 0; column < columns.length; column++) {
                    columns[column][entry] = values.get(column);
                }
            }
            IntStream.range(0, names.size())
                    .filter(k -> slot.isFirstTime() || !"probability".equals(names.get(k)))
                    .forEach(k -> files.fields.add(slot, COLUMNS.get(k), DESCRIPTIONS.get(k), Map.of(), columns[k]));
            files.fields.add(
                    slot,
                    TotalErrors.COLUMNS.get(0),
                    TotalErrors.GRID_DESCRIPTION,
                    Map.of(),
                    Doubles.of(
                            slot.count(),
                            entry -> findings.totalErrors()
                                    .of(slot, entry)
                                    .map(QuantityErrors.Value::grid)
                                    .orElse(Double.NaN)));
            for (double level : levels) {
                files.fields.add(
                        slot,
                        Statistics.name(level),
                        Statistics.description(level),
                        Map.of(),
                        partOf(runCase, slot, estimates.totals().apply(Statistics.name(level))));
            }
        }
    }

    static List<Quantities.Slot> maps(Case runCase) {
        return runCase.problem().quantities().slots().stream()
                .filter(slot -> slot.quantity().isMap())
                .toList();
    }

    /** A quantity's own entries of an array with one per reported value. */
    static double[] partOf(Case runCase, Quantities.Slot slot, double[] all) {
        return Arrays.copyOfRange(all, runCase.start(slot), runCase.start(slot) + slot.count());
    }

    /** A table with some rows for each time and point of each quantity that is a number; none is written if there are no rows. */
    static void table(
            Findings findings,
            ResultWriter files,
            String file,
            String columns,
            BiFunction<Quantities.Slot, Integer, Stream<? extends List<?>>> rows) {
        List<List<Object>> all = new ArrayList<>();
        for (Quantities.Slot slot :
                findings.run.runCase().problem().quantities().numbers()) {
            for (int entry = 0; entry < slot.count(); entry++) {
                String label = slot.label(entry);
                double time = slot.time(entry);
                rows.apply(slot, entry).forEach(row -> all.add(List.of(label, time, row)));
            }
        }
        if (!all.isEmpty()) {
            files.table(file, "quantity,time," + columns, csv -> all.forEach(csv::row));
        }
    }
}
