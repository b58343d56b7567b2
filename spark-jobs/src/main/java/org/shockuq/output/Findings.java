package org.shockuq.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.analysis.ReplicatedIndices;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.model.Model;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.store.Json;
import org.shockuq.store.Layout;
import org.shockuq.store.Summary;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.QuantityGrids;
import org.shockuq.verify.Reference;

/** All that is known of one result once it has been sampled or estimated. The outputs write from it. */
public final class Findings {
    /** What the results of one run share. The three suppliers solve when they are first asked. */
    public record Shared(
            Case runCase,
            Layout layout,
            Workers workers,
            Map<Result, Samples> samples,
            Supplier<Optional<Reference>> reference,
            Supplier<Optional<QuantityGrids>> grids,
            Supplier<Optional<ReplicatedIndices>> solvedIndices) {}

    public final Shared run;
    public final Result result;
    public final MethodResult built;

    /** The columns of statistics.csv, by name and in order. */
    public final Map<String, double[]> statistics;

    final Case runCase;
    final Estimates estimates;
    private @Nullable TotalErrors totalErrors;

    public Findings(Shared run, MethodResult built) {
        this.run = run;
        this.runCase = run.runCase;
        this.result = built.result();
        this.built = built;
        this.statistics =
                built.estimated() == null ? Statistics.columnsOf(samples()) : Statistics.columnsOf(built.estimated());
        this.estimates = new Estimates(
                runCase, this::statistic, result.isSampled() ? samples().count() : 0);
    }

    public Samples samples() {
        return Objects.requireNonNull(run.samples.get(result), result.label());
    }

    double[] statistic(String name) {
        return Objects.requireNonNull(statistics.get(name), name);
    }

    Model model() {
        return Objects.requireNonNull(built.model());
    }

    /** The independent solves or samples behind it. */
    long solves() {
        return result.isSampled()
                ? samples().count()
                : Objects.requireNonNull(built.estimated()).solves();
    }

    /** What {@code mc.tolerance} is compared with. */
    public double aimedError() {
        return estimates.aimedError();
    }

    TotalErrors totalErrors() {
        if (totalErrors == null) {
            totalErrors = new TotalErrors(this);
        }
        return totalErrors;
    }

    /** A surrogate has compared itself. Every other method solves on the case's grid, or is the truth. */
    private Comparison comparison(Reference check) {
        if (built.comparison() != null) {
            return built.comparison();
        }
        Problem problem = runCase.problem();
        int cells = problem.grid().cells();
        return result.provenance() == Result.Provenance.EXACT
                ? new Comparison(check.truth(), check.truth(), check.truth(), cells)
                : Comparison.of(problem, check, check.solves());
    }

    /** Its entry in summary.json, with the outputs' errors against other results, and all the remarks on it. */
    public Summary.MethodSummary summary(Map<String, Summary.Errors> errors, Remarks remarks) {
        Optional<Reference> reference = run.reference.get();
        Optional<SelfCheck> check = Optional.ofNullable(built.comparison())
                .map(compared -> SelfCheck.of(compared, runCase.problem().variables()));
        Optional<ErrorBudget> budget = reference
                .filter(Reference::isRefined)
                .map(refined -> new ErrorBudget(this, refined, comparison(refined)));
        Summary.Cost cost =
                result.isSampled() ? built.cost().withSampling(samples().rest().seconds()) : built.cost();
        List<String> warnings = new ArrayList<>(remarks.warnings());
        budget.flatMap(parts -> parts.warning(result.label())).ifPresent(warnings::add);
        return new Summary.MethodSummary(
                result.provenance() == Result.Provenance.FULL_SOLVES ? cost.withFullSolves((double) solves()) : cost,
                check.map(known -> Json.finite(known.l1())).orElse(null),
                check.map(known -> ErrorsOutput.byVariable(
                                reference.orElseThrow().variables(), variable -> known.l1ByVariable()[variable]))
                        .orElse(Map.of()),
                check.map(known -> Json.finite(known.variation())).orElse(null),
                Json.finite(estimates.largestError()),
                budget.map(ErrorBudget::total).orElse(null),
                budget.map(ErrorBudget::byVariable).orElse(null),
                budget.flatMap(ErrorBudget::largestPart).orElse(null),
                errors,
                Summary.Details.of(remarks.details()),
                remarks.notes(),
                warnings);
    }
}
