package org.shockuq.report;

import static org.shockuq.page.TextTable.error;
import static org.shockuq.run.ExactMethod.EXACT;
import static org.shockuq.run.MonteCarloMethod.MC;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.page.TextTable;
import org.shockuq.run.Progress;
import org.shockuq.store.Summary;

/** A run's summary as tables. */
public final class SummaryTables {
    private SummaryTables() {}

    /** Each method's time and errors; {@code place} gives where its results are, or a dash. */
    public static TextTable errors(Summary summary, UnaryOperator<String> place) {
        String exact = EXACT.label();
        boolean hasMc = summary.methods().values().stream()
                .anyMatch(method -> method.errors().containsKey(MC.label()));
        String reference = hasMc ? MC.label() : exact;
        List<List<String>> rows = new ArrayList<>();
        summary.methods().forEach((name, method) -> {
            Summary.Errors errors = method.errors().getOrDefault(reference, Summary.Errors.NONE);
            Double truth = method.errors()
                    .getOrDefault(reference.equals(exact) ? "" : exact, Summary.Errors.NONE)
                    .l1();
            List<String> row = new ArrayList<>(
                    List.of(name, Progress.duration(method.cost().cpuSeconds())));
            row.addAll(List.of(error(errors.l1()), error(errors.atShock()), TextTable.ratio(errors.variation())));
            row.addAll(List.of(error(truth), error(method.estimatedL1Error()), place.apply(name)));
            rows.add(row);
        });
        String header = "method|CPU time|L1 error vs " + reference
                + "|at the shock|variation|L1 error vs exact|estimated L1 error|results";
        return new TextTable(header, rows).withoutEmptyColumns();
    }

    static TextTable costs(Summary summary) {
        DoubleFunction<String> time = seconds -> seconds == 0 ? "-" : Progress.duration(seconds);
        List<List<String>> rows = new ArrayList<>();
        summary.methods().forEach((name, method) -> {
            Summary.Cost cost = method.cost();
            rows.add(List.of(
                    name,
                    time.apply(cost.solveSeconds()),
                    time.apply(cost.reprojectionSeconds()),
                    time.apply(cost.checkSeconds()),
                    time.apply(cost.samplingSeconds()),
                    time.apply(cost.cpuSeconds()),
                    error(method.largestMeanStderr())));
        });
        String header =
                "method|solve|reprojection|self-check|sampling|total CPU time|largest standard error of the mean";
        return new TextTable(header, rows).withoutEmptyColumns();
    }

    /** The warnings on each method's answer. */
    public static List<String> warnings(Case runCase, Summary summary) {
        Stream<Result> answers = runCase.answers().stream().sorted(Comparator.comparing(answer -> !answer.isSampled()));
        return answers.flatMap(answer -> summary.of(answer).warnings().stream()).toList();
    }

    public static List<String> notes(Summary summary) {
        return summary.methods().values().stream()
                .flatMap(method -> method.notes().stream())
                .toList();
    }
}
