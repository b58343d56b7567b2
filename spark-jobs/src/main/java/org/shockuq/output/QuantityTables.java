package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Doubles;
import org.shockuq.quantity.Quantities;

/** Writes the statistics of quantities: those of numbers into tables, and those of maps into statistics.nc. */
final class QuantityTables {
    static final String FILE = "quantities.csv";
    private static final String QUANTILES = "quantity-quantiles.csv";

    private QuantityTables() {}

    /** From the statistics and the further quantiles at some {@code levels}, by name. */
    static void writeStatistics(
            Findings findings, ResultWriter files, Map<String, double[]> columnsByName, double[] levels) {
        Case runCase = findings.runCase;
        Estimates estimates = new Estimates(
                runCase, name -> Objects.requireNonNull(columnsByName.get(name)), findings.estimates.count());
        List<String> names = new ArrayList<>(Statistics.COLUMNS);
        names.add("probability");
        if (findings.statistics.containsKey(Statistics.VARIANCE_ERROR)) {
            names.add(Statistics.VARIANCE_ERROR);
        }
        String header = String.join(",", names) + "," + String.join(",", TotalErrors.COLUMNS);
        table(
                findings,
                files,
                FILE,
                header,
                slot -> entry -> Stream.of(List.of(
                        row(estimates, names, slot, entry),
                        findings.totalErrors().ofMean(slot, entry))));
        Observed.writeTable(findings, files, estimates);
        table(
                findings,
                files,
                QUANTILES,
                "probability,value",
                slot -> entry -> Arrays.stream(levels)
                        .mapToObj(level -> List.of(level, estimates.total(Statistics.name(level), slot, entry))));
        for (Quantities.Slot slot : maps(runCase)) {
            double[][] columns = new double[names.size()][slot.count()];
            for (int entry = 0; entry < slot.count(); entry++) {
                List<Double> values = row(estimates, names, slot, entry);
                for (int column = 0; column < columns.length; column++) {
                    columns[column][entry] = values.get(column);
                }
            }
            for (String name : names) {
                if (slot.isFirstTime() || !"probability".equals(name)) {
                    files.fields.add(slot, name, Statistics.description(name), Map.of(), columns[names.indexOf(name)]);
                }
            }
            double[] grid =
                    Doubles.of(slot.count(), entry -> findings.totalErrors().ofGrid(slot, entry));
            files.fields.add(slot, "grid_error", "How far the grid may put the mean of %s off", Map.of(), grid);
            for (double level : levels) {
                double[] quantiles = partOf(runCase, slot, estimates.totals().apply(Statistics.name(level)));
                files.fields.add(slot, Statistics.name(level), Statistics.description(level), Map.of(), quantiles);
            }
        }
    }

    /** Some statistics of one value. The higher moments are known only of one that always exists. */
    private static List<Double> row(Estimates estimates, List<String> names, Quantities.Slot slot, int entry) {
        Estimates.Estimate estimate = estimates.of(slot, entry);
        List<Double> row = new ArrayList<>();
        for (String name : names) {
            row.add(
                    switch (name) {
                        case "mean" -> estimate.mean();
                        case "variance" -> estimate.variance();
                        case Statistics.MEAN_ERROR -> estimate.error();
                        case "probability" -> estimate.probability();
                        case "q05", "q50", "q95" -> estimates.total(name, slot, entry);
                        default -> estimate.probability() == 1 ? estimates.total(name, slot, entry) : Double.NaN;
                    });
        }
        return row;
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
            Function<Quantities.Slot, IntFunction<Stream<? extends List<?>>>> rows) {
        List<List<Object>> all = new ArrayList<>();
        for (Quantities.Slot slot : findings.runCase.problem().quantities().numbers()) {
            IntFunction<Stream<? extends List<?>>> byEntry = rows.apply(slot);
            for (int entry = 0; entry < slot.count(); entry++) {
                String label = slot.label(entry);
                double time = slot.time(entry);
                byEntry.apply(entry).forEach(row -> all.add(List.of(label, time, row)));
            }
        }
        if (!all.isEmpty()) {
            files.table(file, "quantity,time," + columns, csv -> all.forEach(csv::row));
        }
    }
}
