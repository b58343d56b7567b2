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
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.statistics.Wilson;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** A run's numbers in words and in a short table. One that has several times is given at its last. */
public record QuantityDigest(RunFolder run, Case runCase) {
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

    /** Those over time come first: they are what a study is usually about. */
    private List<Headline> numbers() {
        return Headline.allOf(runCase).stream()
                .sorted(Comparator.comparing(shown -> !shown.slot().quantity().isOverTime()))
                .toList();
    }

    /** Its row of quantities.csv. */
    private Rows row(Result result, Headline shown) {
        return shown.in(run.rows(result, QuantityTables.FILE));
    }

    /** With enough digits to show the quantity's spread. */
    private static String value(Rows row, String column) {
        double size = Math.abs(row.first("mean")) / Math.sqrt(row.first("variance"));
        double value = row.first(column);
        return Double.isNaN(value)
                ? "-"
                : Numbers.brief(
                        value, size > 10 ? (int) Math.min(7, 3 + Math.log10(size)) : Double.isNaN(size) ? 4 : 3);
    }

    /** Half the 95% interval of the mean. Where the run has no total error, it is that of the sampling alone. */
    private static double error(Rows row) {
        double total = row.first("total_error");
        return Double.isNaN(total) ? Numbers.NORMAL_95 * row.first(Statistics.MEAN_ERROR) : total;
    }

    /** An end of the 90% band, if the samples reach so far. */
    private String tail(Rows row, String column) {
        return Statistics.supports(run.summary().samples() * row.first("probability"), 0.05) ? value(row, column) : "-";
    }

    private static String existence(Rows row) {
        return percent(row.first("probability"))
                + interval(row.first("probability_lower"), row.first("probability_upper"));
    }

    static String interval(double lower, double upper) {
        return Double.isNaN(lower) ? "" : " (" + percent(lower) + " to " + percent(upper) + ")";
    }

    private static String percent(double share) {
        return Numbers.brief(100 * share, share > 0.99 && share < 1 ? 5 : 3) + "%";
    }

    /** Each threshold's chance, with its 95% interval. */
    private Stream<String> chances(Result result, Headline shown, String form) {
        Rows rows = shown.in(run.rows(result, QuantityTails.EXCEEDANCE));
        String total = Arrays.stream(rows.numbers("total_lower")).anyMatch(Double::isNaN) ? "" : "total_";
        return IntStream.range(0, rows.rows().size())
                .mapToObj(k -> form.replace("%s", Numbers.brief(rows.numbers("threshold")[k], 10))
                        + percent(rows.numbers("probability")[k])
                        + interval(rows.numbers(total + "lower")[k], rows.numbers(total + "upper")[k]));
    }

    /** A row for each number and each method. */
    public TextTable table() {
        return new TextTable(HEADER, lines()).withoutEmptyColumns();
    }

    /** That table's rows, with every column of the {@link #HEADER}. */
    public List<List<String>> lines() {
        List<List<String>> lines = new ArrayList<>();
        for (Headline shown : numbers()) {
            for (Result result : runCase.answers()) {
                Rows row = row(result, shown);
                String chances = chances(result, shown, "above %s: ").collect(Collectors.joining("; "));
                lines.add(List.of(
                        shown.title(),
                        result.label(),
                        value(row, "mean"),
                        TextTable.error(error(row)),
                        TextTable.error(row.first("grid_error")),
                        tail(row, "q05"),
                        value(row, "q50"),
                        tail(row, "q95"),
                        shown.slot().isFirstTime() ? existence(row) : "-",
                        shown.slot().quantity().isLevel() && row.first("probability") < 1 ? existence(row) : "-",
                        chances.isEmpty() ? "-" : chances));
            }
        }
        return lines;
    }

    /** What the table leaves out. */
    public List<String> remarks() {
        List<String> unknown = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        Set<String> variables = Set.copyOf(runCase.problem().equation().variables());
        long samples = run.summary().samples();
        for (Headline shown : numbers()) {
            Rows row = row(runCase.leading(), shown);
            if (Double.isNaN(row.first("grid_error")) && !Double.isNaN(row.first("mean"))) {
                unknown.add(shown.name());
            }
            Quantity quantity = shown.slot().quantity();
            boolean plain = !shown.slot().mayBeAbsent() && !quantity.isCondition();
            if (samples > 1
                    && plain
                    && !quantity.formula().switches(variables).isEmpty()
                    && row.first("variance") == 0) {
                remarks.add(shown.title()
                        + " is the same in all the samples. Its error leaves out what none of them shows, which may have a chance of up to "
                        + percent(Wilson.of(0, (double) samples).upper()) + ".");
            }
        }
        if (!unknown.isEmpty()) {
            remarks.add(
                    0,
                    "The grid's error is unknown for " + String.join(", ", unknown)
                            + ", so the errors given are those of the sampling alone.");
        }
        for (Quantities.Slot slot : runCase.problem().quantities().numbers()) {
            if (slot.width() > Headline.MOST_POINTS) {
                remarks.add(slot.quantity().name() + " has " + slot.width() + " points, of which the first "
                        + Headline.MOST_POINTS + " are shown. " + QuantityTables.FILE + " has them all.");
            }
        }
        return remarks;
    }

    /** The leading method's answers. */
    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        for (Headline shown : numbers()) {
            Rows row = row(runCase.leading(), shown);
            double probability = row.first("probability");
            String end = Text.of(runCase.problem().quantities().horizon());
            String subject = shown.slot().isFirstTime()
                    ? shown.title() + " comes by t = " + end + " with a chance of " + existence(row) + ", and then"
                    : shown.title()
                            + (probability < 1 ? " is wet with a chance of " + existence(row) + ", and then" : "");
            String mean = value(row, "mean") + (error(row) > 0 ? " ± " + Numbers.brief(error(row), 2) : "");
            String range = "-".equals(tail(row, "q05")) || value(row, "q05").equals(value(row, "q95"))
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
            chances(runCase.leading(), shown, "It exceeds %s with a chance of ")
                    .forEach(chance -> sentences.add(chance + "."));
        }
        sentences.addAll(remarks());
        return sentences;
    }
}
