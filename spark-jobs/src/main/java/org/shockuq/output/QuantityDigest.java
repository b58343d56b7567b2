package org.shockuq.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Text;
import org.shockuq.math.Numbers;
import org.shockuq.page.TextTable;
import org.shockuq.quantity.Quantities;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** A run's numbers in words and in a short table. One that has several times is given at its last. */
public final class QuantityDigest {
    /** The columns of the table. */
    public static final List<String> HEADER = List.of(
            "quantity", "method", "mean", "its error", "5%", "median", "95%", "comes in", "chance (95% interval)");

    private QuantityDigest() {}

    static String lastTime(Quantities.Slot slot) {
        return Text.of(slot.times()[slot.times().length - 1]);
    }

    static String label(Quantities.Slot slot) {
        return slot.quantity().name() + (slot.quantity().isOverTime() ? "" : " at t = " + lastTime(slot));
    }

    /** Those over time come first: they are what a study is usually about. */
    private static List<Quantities.Slot> numbers(Case runCase) {
        return runCase.problem().quantities().numbers().stream()
                .sorted(Comparator.comparing(slot -> !slot.quantity().isOverTime()))
                .toList();
    }

    private static Rows rows(RunFolder run, Result result, String file, Quantities.Slot slot) {
        return run.rows(result, file).where("quantity", slot.quantity().name()).where("time", lastTime(slot));
    }

    /** With enough digits to show the quantity's spread. */
    private static String value(Rows row, String column) {
        double size = Math.abs(row.numbers("mean")[0]) / Math.sqrt(row.numbers("variance")[0]);
        double value = row.numbers(column)[0];
        return Double.isNaN(value)
                ? "-"
                : Numbers.brief(value, size > 10 ? (int) Math.min(7, 3 + Math.log10(size)) : 3);
    }

    private static String percent(double share) {
        return Numbers.brief(100 * share, share > 0.99 && share < 1 ? 5 : 3) + "%";
    }

    /** Each threshold's chance, with its 95% interval. */
    private static Stream<String> chances(RunFolder run, Result result, Quantities.Slot slot, String form) {
        Rows rows = rows(run, result, QuantityTails.EXCEEDANCE, slot);
        return IntStream.range(0, rows.rows().size())
                .mapToObj(k -> form.replace("%s", Numbers.brief(rows.numbers("threshold")[k], 10))
                        + percent(rows.numbers("probability")[k]) + " (" + percent(rows.numbers("lower")[k]) + " to "
                        + percent(rows.numbers("upper")[k]) + ")");
    }

    /** A row for each number and each method. */
    public static TextTable table(RunFolder run, Case runCase) {
        return new TextTable(HEADER, lines(run, runCase)).withoutEmptyColumns();
    }

    /** That table's rows, with every column of the {@link #HEADER}. */
    public static List<List<String>> lines(RunFolder run, Case runCase) {
        List<List<String>> lines = new ArrayList<>();
        for (Quantities.Slot slot : numbers(runCase)) {
            for (Result result : runCase.answers()) {
                Rows row = rows(run, result, QuantityTables.FILE, slot);
                String chances = chances(run, result, slot, "above %s: ").collect(Collectors.joining("; "));
                lines.add(List.of(
                        label(slot),
                        result.label(),
                        value(row, "mean"),
                        TextTable.error(row.numbers(Statistics.MEAN_ERROR)[0]),
                        value(row, "q05"),
                        value(row, "q50"),
                        value(row, "q95"),
                        slot.isFirstTime() ? percent(row.numbers("probability")[0]) : "-",
                        chances.isEmpty() ? "-" : chances));
            }
        }
        return lines;
    }

    /** The leading method's answers. */
    static List<String> sentences(RunFolder run, Case runCase) {
        List<String> sentences = new ArrayList<>();
        for (Quantities.Slot slot : numbers(runCase)) {
            Rows row = rows(run, runCase.leading(), QuantityTables.FILE, slot);
            double probability = row.numbers("probability")[0];
            String end = Text.of(runCase.problem().quantities().horizon());
            String subject = slot.isFirstTime()
                    ? label(slot) + " comes by t = " + end + " in " + percent(probability) + " of the samples, and then"
                    : label(slot);
            String range = "-".equals(value(row, "q05")) || value(row, "q05").equals(value(row, "q95"))
                    ? " is " + value(row, "mean") + " on average."
                    : " lies between " + value(row, "q05") + " and " + value(row, "q95")
                            + " with 90% probability (mean " + value(row, "mean") + ").";
            sentences.add("The quantity "
                    + (probability == 0
                            ? label(slot) + " comes by t = " + end + " in none of the samples."
                            : subject + range));
            chances(run, runCase.leading(), slot, "It exceeds %s with a chance of ")
                    .forEach(chance -> sentences.add(chance + "."));
        }
        return sentences;
    }
}
