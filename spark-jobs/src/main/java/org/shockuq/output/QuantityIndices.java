package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.fit.ChaosSeries;
import org.shockuq.fit.Nodes;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.analysis.ReplicatedIndices;
import org.shockuq.method.analysis.ReplicatedIndices.Index;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.page.Page;
import org.shockuq.page.TextTable;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.InputSpace;
import org.shockuq.statistics.Moments;
import org.shockuq.store.Rows;
import org.shockuq.verify.QuantityErrors;

/** quantity-sobol.csv. Its indices are those of a chaos series that is fitted to a run's samples, which costs no solve.
 * Where that leaves them rough and solves are cheap, they come from full solves instead. */
final class QuantityIndices {
    /** The fewest samples that are fitted. */
    static final int FEWEST = 32;

    /** The most. The last quarter of them is kept back to test the fit. */
    private static final int MOST = 2048;

    private static final String FILE = "quantity-sobol.csv";

    /** Random samples leave gaps at the inputs' ends, where a fit is held this near to the range that they show. */
    private static final double BEYOND = 0.25;

    /** The points in each design from which a fit's indices are taken. */
    private static final int POINTS = 128;

    /** Full solves are asked for if a standard error from the fit passes the first, and a note is given if one still passes the second. */
    private static final double ROUGH = 0.02;

    private static final double POOR = 0.05;

    private QuantityIndices() {}

    /**
     * One quantity's fit, by entry.
     *
     * @param missed the share of the variance that it misses; NaN if there is no variance
     * @param tail the share that the furthest sample carries. About as much lies beyond it, where the fit is blind.
     */
    private record SampleFit(
            ReplicatedIndices indices, int samples, double[] variance, double[] missed, double[] tail) {
        /** What a projection misses may belong to any input, and its coefficients have the noise of that over the samples. */
        Index index(int entry, int input, boolean total) {
            Index index = indices.index(entry, input, total);
            double noise = 4 * missed[entry] * index.value() * (1 - index.value()) / samples;
            return widened(index, (missed[entry] * missed[entry] + tail[entry] * tail[entry]) / 4 + noise);
        }
    }

    /** Nothing between 0 and 1 can have a deviation above a half. */
    private static Index widened(Index index, double variance) {
        return new Index(index.value(), Math.min(0.5, Math.sqrt(index.error() * index.error() + variance)));
    }

    /** Writes them if there are enough samples; {@code kept} holds the rows of {@link QuantitySamples}. */
    static void write(Findings findings, ResultWriter files, double[][] points, double[][] kept) {
        Case runCase = findings.runCase;
        InputSpace inputs = runCase.problem().inputs();
        List<String> names = List.copyOf(SobolIndices.groups(inputs).keySet());
        if (names.isEmpty() || points.length < Math.max(FEWEST, 3 * inputs.varying().length)) {
            return;
        }
        String header = "input,first_order,total,unexplained,first_order_stderr,total_stderr";
        QuantityTables.table(findings, files, FILE, header, slot -> {
            int column = QuantitySamples.column(runCase, slot);
            double[][] rows = Arrays.stream(kept)
                    .limit(MOST)
                    .map(row -> Arrays.copyOfRange(row, column, column + slot.count()))
                    .toArray(double[][]::new);
            SampleFit fitted = fit(runCase, points, slot.quantity().isLevel() ? atLeastWet(slot, rows) : rows);
            return entry -> {
                double missed = fitted.missed[entry];
                if (Double.isNaN(missed)) {
                    return Stream.empty();
                }
                List<Index> indices = indices(findings, slot, entry, fitted, column - 1 + entry, names.size());
                if (entry == slot.count() - 1
                        && worst(indices) > POOR
                        && !Double.isNaN(indices.get(0).value())) {
                    files.note(findings.result.label() + ": the Sobol indices of " + slot.label(entry)
                            + " are rough, with standard errors of up to " + Numbers.brief(worst(indices), 2) + ".");
                }
                return IntStream.range(0, names.size()).mapToObj(k -> {
                    Index first = indices.get(2 * k);
                    Index total = indices.get(2 * k + 1);
                    return List.of(names.get(k), first.value(), total.value(), missed, first.error(), total.error());
                });
            };
        });
    }

    private static double worst(List<Index> indices) {
        return indices.stream()
                .mapToDouble(index -> Double.isNaN(index.value()) ? 1 : index.error())
                .max()
                .orElse(0);
    }

    /** Each input's first-order and total index in turn, for the value that has the place {@code number} among all the numbers. */
    private static List<Index> indices(
            Findings findings, Quantities.Slot slot, int entry, SampleFit fitted, int number, int inputs) {
        if (inputs == 1) {
            return List.of(new Index(1, 0), new Index(1, 0));
        }
        List<Index> ofFit = IntStream.range(0, 2 * inputs)
                .mapToObj(k -> fitted.index(entry, k / 2, k % 2 == 1))
                .toList();
        List<Index> best = (worst(ofFit) > ROUGH
                        ? findings.run.solvedIndices().get()
                        : Optional.<ReplicatedIndices>empty())
                .map(solved -> IntStream.range(0, 2 * inputs)
                        .mapToObj(k -> solved.index(number, k / 2, k % 2 == 1))
                        .toList())
                .filter(solved -> worst(solved) < worst(ofFit))
                .orElse(ofFit);
        // An error with the share v of the variance moves an index S by at most 2√(v S (1 − S)) + v.
        // Half of that is its standard error.
        double ofErrors = findings.totalErrors()
                .of(slot, entry)
                .map(QuantityErrors.Value::scatter)
                .orElse(0.0);
        double scatter = Math.min(1, ofErrors / fitted.variance[entry]);
        return best.stream()
                .map(index -> widened(
                        index, Math.pow(Math.sqrt(scatter * index.value() * (1 - index.value())) + scatter / 2, 2)))
                .toList();
    }

    /** A level that is dry counts as the lowest that is not. */
    private static double[][] atLeastWet(Quantities.Slot slot, double[][] rows) {
        double[] lowest = Doubles.of(
                slot.count(),
                entry -> Arrays.stream(rows)
                        .mapToDouble(row -> row[entry])
                        .filter(value -> value != slot.absent())
                        .min()
                        .orElse(0));
        return Arrays.stream(rows)
                .map(row -> Doubles.of(row.length, entry -> row[entry] == slot.absent() ? lowest[entry] : row[entry]))
                .toArray(double[][]::new);
    }

    private static SampleFit fit(Case runCase, double[][] points, double[][] values) {
        InputSpace inputs = runCase.problem().inputs();
        int count = values.length * 3 / 4;
        Nodes nodes = Nodes.even(Arrays.copyOf(points, count));
        UnaryOperator<double[]> fit = ChaosSeries.fit(inputs, nodes, Arrays.copyOf(values, count), BEYOND)
                .evaluator(inputs);
        double[][] tested = Arrays.stream(points, count, values.length).map(fit).toArray(double[][]::new);
        Moments moments = Moments.of(values);
        double[] variance = Doubles.of(values[0].length, moments::variance);
        double[] missed = Doubles.of(variance.length, entry -> {
            double mean = moments.mean()[entry];
            double error = Doubles.mean(tested.length, k -> Math.pow(tested[k][entry] - values[count + k][entry], 2));
            return variance[entry] > 1e-24 * mean * mean ? Math.min(1, error / variance[entry]) : Double.NaN;
        });
        double[] tail = Doubles.of(
                variance.length,
                entry -> inputs.isBounded()
                        ? 0
                        : Arrays.stream(values)
                                        .mapToDouble(row -> Math.pow(row[entry] - moments.mean()[entry], 2))
                                        .max()
                                        .orElseThrow()
                                / moments.second()[entry]);
        return new SampleFit(ReplicatedIndices.of(inputs, fit, POINTS, runCase.seed()), count, variance, missed, tail);
    }

    /** A table of each number's most important inputs. */
    static List<Page.Part> draw(Plots plots) {
        Case runCase = plots.runCase();

        Rows all = plots.run().rows(runCase.leading(), FILE);
        List<List<String>> lines = new ArrayList<>();
        for (Headline shown : all.distinct("input").size() > 1 ? Headline.allOf(runCase) : List.<Headline>of()) {
            Rows rows = shown.in(all);
            double[] totals = rows.numbers("total");
            double[] errors = rows.numbers("total_stderr");
            String shares = Arrays.stream(Doubles.order(totals.length, input -> -totals[input]))
                    .limit(5)
                    .mapToObj(input -> rows.rows().get(input).get("input") + " " + Math.round(100 * totals[input])
                            + (errors[input] >= 0.005 / 2 ? " ± " + Math.round(200 * errors[input]) : "") + "%")
                    .collect(Collectors.joining(", "));
            if (totals.length > 0) {
                lines.add(List.of(shown.title(), shares, Math.round(100 * rows.first("unexplained")) + "%"));
            }
        }
        String header = "quantity|share of its variance in which each input takes part|not explained by the fit";
        return List.of(Page.Part.of(Plots.QUANTITIES, "", List.of(), new TextTable(header, lines)));
    }
}
