package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.Text;
import org.shockuq.math.Numbers;
import org.shockuq.page.TextTable;
import org.shockuq.statistics.Wilson;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** A run's numbers in words and in a short table. One that has several times is given at its last. */
public final class QuantityDigest {
    /** The columns of the table. */
    public static final List<String> HEADER = List.of(
            "quantity",
            "method",
            "mean",
            "total error",
            "from the grid",
            "5%",
            "median",
            "95%",
            "comes in",
            "wet in",
            "chance (95% interval)");

    private QuantityDigest() {}

    /** Those over time come first: they are what a study is usually about. */
    private static List<Headline> numbers(Case runCase) {
        return Headline.allOf(runCase).stream()
                .sorted(Comparator.comparing(shown -> !shown.slot().quantity().isOverTime()))
                .toList();
    }

    private static Rows rows(RunFolder run, Result result, String file, Headline shown) {
        return shown.in(run.rows(result, file));
    }

    /** With enough digits to show the quantity's spread. */
    private static String value(Rows row, String column) {
        double size = Math.abs(row.numbers("mean")[0]) / Math.sqrt(row.numbers("variance")[0]);
        double value = row.numbers(column)[0];
        return Double.isNaN(value)
                ? "-"
                : Numbers.brief(
                        value, size > 10 ? (int) Math.min(7, 3 + Math.log10(size)) : Double.isNaN(size) ? 4 : 3);
    }

    /** Half the 95% interval of the mean. Where the run has no total error, it is that of the sampling alone. */
    private static double error(Rows row) {
        double total = row.numbers("total_error")[0];
        return Double.isNaN(total) ? Numbers.NORMAL_95 * row.numbers(Statistics.MEAN_ERROR)[0] : total;
    }

    /** An end of the 90% band, if the samples reach so far. */
    private static String tail(RunFolder run, Rows row, String column) {
        return Statistics.supports(run.summary().samples() * row.numbers("probability")[0], 0.05)
                ? value(row, column)
                : "-";
    }

    private static String existence(Rows row) {
        return percent(row.numbers("probability")[0])
                + interval(row.numbers("probability_lower")[0], row.numbers("probability_upper")[0]);
    }

    static String interval(double lower, double upper) {
        return Double.isNaN(lower) ? "" : " (" + percent(lower) + " to " + percent(upper) + ")";
    }

    private static String percent(double share) {
        return Numbers.brief(100 * share, share > 0.99 && share < 1 ? 5 : 3) + "%";
    }

    /** Each threshold's chance, with its 95% interval. */
    private static Stream<String> chances(RunFolder run, Result result, Headline shown, String form) {
        Rows rows = rows(run, result, QuantityTails.EXCEEDANCE, shown);
        String total = Arrays.stream(rows.numbers("total_lower")).anyMatch(Double::isNaN) ? "" : "total_";
        return IntStream.range(0, rows.rows().size())
                .mapToObj(k -> form.replace("%s", Numbers.brief(rows.numbers("threshold")[k], 10))
                        + percent(rows.numbers("probability")[k])
                        + interval(rows.numbers(total + "lower")[k], rows.numbers(total + "upper")[k]));
    }

    /** A row for each number and each method. */
    public static TextTable table(RunFolder run, Case runCase) {
        return new TextTable(HEADER, lines(run, runCase)).withoutEmptyColumns();
    }

    /** That table's rows, with every column of the {@link #HEADER}. */
    public static List<List<String>> lines(RunFolder run, Case runCase) {
        List<List<String>> lines = new ArrayList<>();
        for (Headline shown : numbers(runCase)) {
            for (Result result : runCase.answers()) {
                Rows row = rows(run, result, QuantityTables.FILE, shown);
                String chances = chances(run, result, shown, "above %s: ").collect(Collectors.joining("; "));
                lines.add(List.of(
                        shown.title(),
                        result.label(),
                        value(row, "mean"),
                        TextTable.error(error(row)),
                        TextTable.error(row.numbers("grid_error")[0]),
                        tail(run, row, "q05"),
                        value(row, "q50"),
                        tail(run, row, "q95"),
                        shown.slot().isFirstTime() ? existence(row) : "-",
                        shown.slot().quantity().isLevel() && row.numbers("probability")[0] < 1 ? existence(row) : "-",
                        chances.isEmpty() ? "-" : chances));
            }
        }
        return lines;
    }

    /** What the table leaves out. */
    public static List<String> remarks(RunFolder run, Case runCase) {
        Stream<String> unknown = numbers(runCase).stream()
                .filter(shown -> {
                    Rows row = rows(run, runCase.leading(), QuantityTables.FILE, shown);
                    return Double.isNaN(row.numbers("grid_error")[0]) && !Double.isNaN(row.numbers("mean")[0]);
                })
                .map(Headline::name)
                .reduce((some, next) -> some + ", " + next)
                .map(names -> "The grid's error is unknown for " + names
                        + ", so the errors given are those of the sampling alone.")
                .stream();
        Stream<String> lists = runCase.problem().quantities().numbers().stream()
                .filter(slot -> slot.width() > Headline.MOST_POINTS)
                .map(slot -> slot.quantity().name() + " has " + slot.width() + " points, of which the first "
                        + Headline.MOST_POINTS + " are shown. " + QuantityTables.FILE + " has them all.");
        Set<String> variables = Set.copyOf(runCase.problem().equation().variables());
        long samples = run.summary().samples();
        Stream<String> flat = numbers(runCase).stream()
                .filter(shown -> samples > 1
                        && !shown.slot().mayBeAbsent()
                        && !shown.slot().quantity().isCondition()
                        && !shown.slot()
                                .quantity()
                                .formula()
                                .switches(variables)
                                .isEmpty()
                        && rows(run, runCase.leading(), QuantityTables.FILE, shown)
                                        .numbers("variance")[0]
                                == 0)
                .map(shown -> shown.title()
                        + " is the same in all the samples. Its error leaves out what none of them shows, which may have a chance of up to "
                        + percent(Wilson.of(0, (double) samples).upper()) + ".");
        return Stream.of(unknown, flat, lists).flatMap(some -> some).toList();
    }

    /** The leading method's answers. */
    static List<String> sentences(RunFolder run, Case runCase) {
        List<String> sentences = new ArrayList<>();
        for (Headline shown : numbers(runCase)) {
            Rows row = rows(run, runCase.leading(), QuantityTables.FILE, shown);
            double probability = row.numbers("probability")[0];
            String end = Text.of(runCase.problem().quantities().horizon());
            String subject = shown.slot().isFirstTime()
                    ? shown.title() + " comes by t = " + end + " with a chance of " + existence(row) + ", and then"
                    : shown.title()
                            + (probability < 1 ? " is wet with a chance of " + existence(row) + ", and then" : "");
            String mean = value(row, "mean") + (error(row) > 0 ? " ± " + Numbers.brief(error(row), 2) : "");
            String range =
                    "-".equals(tail(run, row, "q05")) || value(row, "q05").equals(value(row, "q95"))
                            ? " is " + mean + " on average."
                            : " lies between " + value(row, "q05") + " and " + value(row, "q95")
                                    + " with 90% probability (mean " + mean + ").";
            sentences.add("The quantity "
                    + (probability == 0
                            ? shown.title()
                                    + (shown.slot().isFirstTime()
                                            ? " comes by t = " + end + " in none of the samples"
                                            : " is dry in all the samples")
                                    + ", and its chance is " + existence(row) + "."
                            : subject + range));
            chances(run, runCase.leading(), shown, "It exceeds %s with a chance of ")
                    .forEach(chance -> sentences.add(chance + "."));
        }
        sentences.addAll(remarks(run, runCase));
        return sentences;
    }
}
