package org.shockuq.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.shockuq.casefile.Method;
import org.shockuq.job.Progress;
import org.shockuq.store.Summary;

/** A run's summary as tables. */
public final class SummaryTables {
    private SummaryTables() {}

    /** The method that errors are given against: mc, or else exact. */
    static String reference(Summary summary) {
        return (summary.methods().containsKey(Method.MC.label())
                                && summary.methods().values().stream()
                                        .anyMatch(method -> method.errors().containsKey(Method.MC.label()))
                        ? Method.MC
                        : Method.EXACT)
                .label();
    }

    /** Each method's time and errors; {@code place} gives where its results are, or a dash. */
    public static TextTable errors(Summary summary, UnaryOperator<String> place) {
        String reference = reference(summary);
        String exact = Method.EXACT.label();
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
        return new TextTable(
                        List.of(
                                "method",
                                "CPU time",
                                "L1 error vs " + reference,
                                "at the shock",
                                "variation",
                                "L1 error vs exact",
                                "estimated L1 error",
                                "results"),
                        rows)
                .withoutEmptyColumns();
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
        return new TextTable(
                        List.of(
                                "method",
                                "solve",
                                "reprojection",
                                "self-check",
                                "sampling",
                                "total CPU time",
                                "largest standard error of the mean"),
                        rows)
                .withoutEmptyColumns();
    }

    /** The warnings of the final results; dbfe-raw is only a step on the way. */
    public static List<String> warnings(Summary summary) {
        return summary.methods().entrySet().stream()
                .filter(entry -> !entry.getKey().equals(Method.DBFE_RAW.label()))
                .flatMap(entry -> entry.getValue().warnings().stream())
                .toList();
    }

    public static List<String> notes(Summary summary) {
        return summary.methods().values().stream()
                .flatMap(method -> method.notes().stream())
                .toList();
    }
}
