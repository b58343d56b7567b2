package org.shockuq.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.Multilevel;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;

/** Collects one method's entry of summary.json. */
final class MethodEntry {
    private final Case runCase;
    private final Method method;
    private final double largestError;
    private final Map<String, Summary.Errors> errors = new LinkedHashMap<>();
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private SurrogateJob.@Nullable Built built;

    MethodEntry(Case runCase, Method method, Map<String, double[]> statistics) {
        this.runCase = runCase;
        this.method = method;
        this.largestError = Arrays.stream(Objects.requireNonNull(statistics.get("mean_stderr")))
                .max()
                .orElseThrow();
    }

    void compared(Map<Method, Discrepancy> discrepancies) {
        List<String> variables = runCase.output().variables();
        discrepancies.forEach((reference, all) -> errors.put(
                reference.label(),
                new Summary.Errors(
                        Json.finite(all.l1()),
                        Json.finite(all.atShock()),
                        Json.finite(all.variation()),
                        byVariable(variables, variable -> all.l1(variable)))));
    }

    private static Map<String, @Nullable Double> byVariable(List<String> variables, IntToDoubleFunction value) {
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        IntStream.range(0, variables.size())
                .forEach(variable -> values.put(variables.get(variable), Json.finite(value.applyAsDouble(variable))));
        return values;
    }

    void built(SurrogateJob.Built surrogate) {
        built = surrogate;
        details.put("nodes", surrogate.nodes());
        details.put(
                "chaos_terms",
                surrogate.surrogate().snapshots().stream()
                        .map(snapshot -> snapshot.basis().size())
                        .toList());
        details.put(
                "chaos_degree",
                surrogate.surrogate().snapshots().stream()
                        .map(snapshot -> snapshot.basis().degree())
                        .toList());
        if (!surrogate.choices().isEmpty()) {
            details.put("reprojection", surrogate.choices());
        }
        notes.addAll(Advice.notes(runCase, surrogate));
        warnings.addAll(Advice.warnings(runCase, surrogate));
    }

    void solved(SurrogateJob.Solved solved) {
        details.put("steps", solved.steps());
        details.put(
                "rank",
                solved.solution().expansions().stream()
                        .map(expansion -> expansion.amplitudes()[0].length)
                        .toList());
        details.put("frame", solved.history().stream().anyMatch(moment -> moment.fronts() > 0) ? "moving" : "fixed");
    }

    void levels(List<Multilevel.Level> levels) {
        details.put("levels", levels);
    }

    Summary.MethodSummary summary(double samplingSeconds) {
        double tolerance = runCase.sampling().tolerance();
        // mlmc plans from a pilot, so it meets a tolerance only roughly.
        if (tolerance > 0
                && largestError > tolerance * (method == Method.MLMC ? 1.25 : 1)
                && method != Method.DBFE_RAW) {
            warnings.add(method.label() + " ends with a standard error of " + Numbers.brief(largestError, 2)
                    + ", above mc.tolerance. Raise mc.samples and run the same command again.");
        }
        if (built == null) {
            return new Summary.MethodSummary(
                    Summary.Cost.of(0, 0, 0, samplingSeconds),
                    null,
                    Map.of(),
                    null,
                    Json.finite(largestError),
                    errors,
                    details,
                    notes,
                    warnings);
        }
        SelfCheck check = built.check();
        return new Summary.MethodSummary(
                Summary.Cost.of(
                        built.solveSeconds(), built.reprojectionSeconds(), built.checkSeconds(), samplingSeconds),
                Json.finite(check.l1()),
                byVariable(runCase.problem().equation().variables(), variable -> check.l1ByVariable()[variable]),
                Json.finite(check.variation()),
                Json.finite(largestError),
                errors,
                details,
                notes,
                warnings);
    }
}
