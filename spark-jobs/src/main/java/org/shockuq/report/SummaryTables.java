package org.shockuq.report;

import static org.shockuq.run.ExactMethod.EXACT;
import static org.shockuq.run.MonteCarloMethod.MC;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.shockuq.casefile.Case;
import org.shockuq.page.TextTable;
import org.shockuq.run.Progress;
import org.shockuq.store.Summary;

/** A run's summary as tables. */
public final class SummaryTables {
    private SummaryTables() {}

    /** Each method's time and errors; {@code place} gives where its results are, or a dash. */
    public static TextTable errors(Summary summary, UnaryOperator<String> place) {
        String mc = MC.label();
        String exact = EXACT.label();
        String reference = summary.methods().values().stream()
                        .anyMatch(method -> method.errors().containsKey(mc))
                ? mc
                : exact;
        List<List<String>> rows = new ArrayList<>();
        summary.methods().forEach((name, method) -> {
            Optional<Summary.Errors> errors =
                    Optional.ofNullable(method.errors().get(reference));
            Summary.Errors truth =
                    reference.equals(exact) ? null : method.errors().get(exact);
            rows.add(List.of(
                    name,
                    Progress.duration(method.cost().cpuSeconds()),
                    errors.map(known -> TextTable.error(known.l1())).orElse("-"),
                    errors.map(known -> TextTable.error(known.atShock())).orElse("-"),
                    errors.map(known -> TextTable.ratio(known.variation())).orElse("-"),
                    TextTable.error(truth == null ? null : truth.l1()),
                    TextTable.error(method.estimatedL1Error()),
                    place.apply(name)));
        });
        List<String> header = List.of(
                "method",
                "CPU time",
                "L1 error vs " + reference,
                "at the shock",
                "variation",
                "L1 error vs exact",
                "estimated L1 error",
                "results");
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
                    TextTable.error(method.largestMeanStderr())));
        });
        List<String> header = List.of(
                "method",
                "solve",
                "reprojection",
                "self-check",
                "sampling",
                "total CPU time",
                "largest standard error of the mean");
        return new TextTable(header, rows).withoutEmptyColumns();
    }

    /** The warnings on each method's answer. */
    public static List<String> warnings(Case runCase, Summary summary) {
        return runCase.answers().stream()
                .flatMap(answer -> summary.of(answer).warnings().stream())
                .toList();
    }

    public static List<String> notes(Summary summary) {
        return summary.methods().values().stream()
                .flatMap(method -> method.notes().stream())
                .toList();
    }
}
