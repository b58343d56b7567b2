package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.method.surrogate.ChaosSeries;
import org.shockuq.page.Page;
import org.shockuq.page.TextTable;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Nodes;
import org.shockuq.statistics.Moments;
import org.shockuq.store.Rows;

/** quantity-sobol.csv. Its indices are those of a chaos series that is fitted to a run's samples, so they cost no solve. */
final class QuantityIndices {
    /** The fewest samples that are fitted. */
    static final int FEWEST = 32;

    /** The most. The last quarter of them is kept back to test the fit. */
    private static final int MOST = 2048;

    private static final String FILE = "quantity-sobol.csv";

    /** Random samples leave gaps at the inputs' ends, where a fit is held this near to the range that they show. */
    private static final double BEYOND = 0.25;

    /** Indices are warned of if the fit misses this share of the variance. */
    private static final double POOR = 0.1;

    private QuantityIndices() {}

    /** One quantity's indices. By entry, {@code missed} is the share of the variance that the fit misses; NaN if there is no variance. */
    private record Fitted(SobolIndices indices, double[] missed) {
        Stream<List<Object>> rows(int entry) {
            DoubleUnaryOperator share = part -> Numbers.clamp(part / indices.variance()[entry], 0, 1);
            return IntStream.range(
                            0,
                            Double.isNaN(missed[entry]) ? 0 : indices.inputs().size())
                    .mapToObj(input -> List.of(
                            indices.inputs().get(input),
                            share.applyAsDouble(indices.firstOrder()[input][entry]),
                            share.applyAsDouble(indices.total()[input][entry]),
                            missed[entry]));
        }
    }

    /** Writes them if there are enough samples. {@code values} gives a quantity's entries in a sample. */
    static void write(ResultDraft draft, double[][] points, BiFunction<Quantities.Slot, Integer, double[]> values) {
        Case runCase = draft.run.runCase();
        InputSpace inputs = runCase.problem().inputs();
        if (SobolIndices.groups(inputs).isEmpty() || points.length < Math.max(FEWEST, 3 * inputs.varying().length)) {
            return;
        }
        Map<Quantities.Slot, Fitted> fits = new HashMap<>();
        for (Quantities.Slot slot : runCase.problem().quantities().numbers()) {
            double[][] rows = IntStream.range(0, Math.min(MOST, points.length))
                    .mapToObj(sample -> values.apply(slot, sample))
                    .toArray(double[][]::new);
            Fitted fitted = fit(runCase, points, slot.quantity().isLevel() ? atLeastWet(slot, rows) : rows);
            fits.put(slot, fitted);
            double missed = fitted.missed[slot.count() - 1];
            if (fitted.indices.inputs().size() > 1 && missed > POOR) {
                draft.notes.add(draft.result.label() + ": the Sobol indices of " + slot.label(slot.count() - 1)
                        + " are rough, since the fit behind them misses " + Numbers.percent(missed)
                        + " of its variance.");
            }
        }
        QuantityTables.table(
                draft,
                FILE,
                "input,first_order,total,unexplained",
                (slot, entry) -> Objects.requireNonNull(fits.get(slot)).rows(entry));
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

    private static Fitted fit(Case runCase, double[][] points, double[][] values) {
        InputSpace inputs = runCase.problem().inputs();
        int count = values.length * 3 / 4;
        Nodes nodes = new Nodes(Arrays.copyOf(points, count), Doubles.of(count, node -> 1.0 / count));
        UnaryOperator<double[]> fit = ChaosSeries.fit(inputs, nodes, Arrays.copyOf(values, count), BEYOND)
                .evaluator(inputs);
        double[][] tested = Arrays.stream(points, count, values.length).map(fit).toArray(double[][]::new);
        SobolIndices indices = SobolIndices.of(inputs, fit, runCase.seed());
        Moments moments = Moments.of(values);
        return new Fitted(indices, Doubles.of(values[0].length, entry -> {
            double mean = moments.mean()[entry];
            double error = Doubles.mean(tested.length, k -> Math.pow(tested[k][entry] - values[count + k][entry], 2));
            boolean varies = moments.variance(entry) > 1e-24 * mean * mean && indices.variance()[entry] > 0;
            return varies ? Math.min(1, error / moments.variance(entry)) : Double.NaN;
        }));
    }

    /** A table of each number's most important inputs. */
    static List<Page.Part> draw(Plots plots) {
        Case runCase = plots.runCase();

        Rows all = plots.run().rows(runCase.leading(), FILE);
        List<List<String>> lines = new ArrayList<>();
        for (Headline shown : all.distinct("input").size() > 1 ? Headline.allOf(runCase) : List.<Headline>of()) {
            Rows rows = shown.in(all);
            double[] totals = rows.numbers("total");
            String shares = Arrays.stream(Doubles.order(totals.length, input -> -totals[input]))
                    .limit(5)
                    .mapToObj(
                            input -> rows.rows().get(input).get("input") + " " + Math.round(100 * totals[input]) + "%")
                    .collect(Collectors.joining(", "));
            if (totals.length > 0) {
                lines.add(List.of(shown.title(), shares, Math.round(100 * rows.numbers("unexplained")[0]) + "%"));
            }
        }
        return List.of(Page.Part.of(
                Plots.QUANTITIES,
                "",
                List.of(),
                new TextTable(
                        "quantity|share of its variance in which each input takes part|not explained by the fit",
                        lines)));
    }
}
