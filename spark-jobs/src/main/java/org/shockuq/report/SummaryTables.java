package org.shockuq.report;

import static org.shockuq.casefile.Result.MC;
import static org.shockuq.page.TextTable.error;
import static org.shockuq.run.method.ExactMethod.EXACT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.page.TextTable;
import org.shockuq.run.work.Progress;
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
            List<String> row = new ArrayList<>(List.of(
                    name,
                    Progress.duration(method.cost().cpuSeconds()),
                    count(method.cost().fullSolves())));
            row.addAll(List.of(error(errors.l1()), error(errors.atShock()), TextTable.ratio(errors.variation())));
            row.addAll(List.of(
                    error(truth),
                    error(method.estimatedL1Error()),
                    error(method.estimatedTotalL1Error()),
                    place.apply(name)));
            rows.add(row);
        });
        String header = "method|CPU time|full solves|L1 error vs " + reference
                + "|at the shock|variation|L1 error vs exact|estimated L1 error|estimated total error|results";
        return new TextTable(header, rows).withoutEmptyColumns();
    }

    private static String count(@Nullable Double solves) {
        return solves == null ? "-" : Long.toString(Math.round(solves));
    }

    /** How the errors of each answer's means and variances come about. */
    static TextTable budgets(Case runCase, Summary summary) {
        List<List<String>> rows = new ArrayList<>();
        for (Result answer : runCase.answers()) {
            budgetOf(summary.of(answer))
                    .forEach((statistic, parts) -> rows.add(List.of(
                            answer.label(),
                            statistic,
                            percent(parts.grid()),
                            answer.isSurrogate() ? percent(parts.surrogate()) : "-",
                            percent(parts.sampling()))));
        }
        return new TextTable("method|error in|from the grid|from the surrogate|from sampling", rows)
                .withoutEmptyColumns();
    }

    private static Map<String, Summary.Parts> budgetOf(Summary.MethodSummary method) {
        Map<String, Summary.Parts> parts = new LinkedHashMap<>();
        Objects.requireNonNullElse(method.errorBudget(), Map.<String, Summary.Budget>of())
                .forEach((variable, budget) -> {
                    parts.put("the mean of " + variable, budget.mean());
                    parts.put("the variance of " + variable, budget.variance());
                });
        return parts;
    }

    private static String percent(@Nullable Double share) {
        return share == null ? "-" : share < 1e-8 ? "0" : Numbers.percent(share);
    }

    /** For each answer, its largest error in a statistic, and what would lower that. */
    public static List<String> nextSteps(Case runCase, Summary summary) {
        List<String> steps = new ArrayList<>();
        for (Result answer : runCase.answers()) {
            String part = summary.of(answer).spendNextOn();
            ToDoubleFunction<Map.Entry<String, Summary.Parts>> share =
                    entry -> entry.getValue().byName().getOrDefault(part, 0.0);
            budgetOf(summary.of(answer)).entrySet().stream()
                    .filter(entry -> part != null)
                    .max(Comparator.comparingDouble(share))
                    .ifPresent(worst -> steps.add("In " + answer.label() + ", the largest error is about "
                            + percent(share.applyAsDouble(worst)) + " in " + worst.getKey()
                            + ", from "
                            + ("grid".equals(part)
                                    ? "the grid. Spend next on domain.cells."
                                    : "sampling".equals(part)
                                            ? "sampling. " + samplingStep(summary.of(answer))
                                            : "the surrogate. " + surrogateStep(summary.of(answer)))));
        }
        return steps;
    }

    private static String samplingStep(Summary.MethodSummary method) {
        return "Spend next on mc.samples"
                + (method.details().json().has("draws") ? ", or on mfmc.solves if the case gives that." : ".");
    }

    private static String surrogateStep(Summary.MethodSummary method) {
        return switch (method.details().json().path("ending").asText()) {
            case "good-enough", "needs-nodes" -> "Spend next on surrogate.tolerance.";
            case "nodes-given" -> "Spend next on its nodes.";
            case "needs-cells" -> "It is the grid that limits it, so spend next on domain.cells.";
            default -> "Spend next on mc.";
        };
    }

    /** What a user is told of a method that failed while others did not. */
    public static String failure(String method, String message) {
        return message + " The run has no results of " + method + ", but those of its other methods are complete.";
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
                    count(cost.fullSolves()),
                    error(method.largestMeanStderr())));
        });
        String header =
                "method|solve|reprojection|self-check|sampling|total CPU time|full solves|largest standard error of the mean";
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
