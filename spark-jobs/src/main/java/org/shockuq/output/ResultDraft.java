package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.Workers;
import org.shockuq.method.analysis.ReplicatedIndices;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.truth.Comparison;
import org.shockuq.method.truth.QuantityGrids;
import org.shockuq.method.truth.Reference;
import org.shockuq.store.Csv;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Folder;
import org.shockuq.store.Json;
import org.shockuq.store.Layout;
import org.shockuq.store.RunWriter;
import org.shockuq.store.Summary;

/** One result while a run makes it. Its method, the sampling and the outputs fill it in, in that order. */
public final class ResultDraft {
    /** What the drafts of one run share; {@code samples} is filled in by the sampling, and the three suppliers solve when first asked. */
    public record Shared(
            Case runCase,
            Layout layout,
            RunWriter writer,
            Workers workers,
            Supplier<Optional<Reference>> reference,
            Supplier<Optional<QuantityGrids>> grids,
            Supplier<Optional<ReplicatedIndices>> solvedIndices,
            Map<Result, Samples> samples) {}

    public final Result result;
    public final Shared run;

    /** What is sampled and stored, if the method builds a surrogate. */
    public @Nullable Surrogate surrogate;

    /** The same for its quantities. */
    public QuantityFit quantities = QuantityFit.NONE;
    /** The solve behind it, if that has modes. */
    public Dbfe.@Nullable Result modes;

    /** Its realisations beside full solves and the truth, if the run has those. */
    public @Nullable Comparison comparison;

    public Summary.Cost cost = Summary.Cost.of(0, 0, 0, 0);

    /** The columns of statistics.csv, by name. */
    public final Map<String, double[]> statistics = new LinkedHashMap<>();

    /** What goes into statistics.nc. */
    public final FieldFile fields;

    public final Map<String, Summary.Errors> errors = new LinkedHashMap<>();
    public final List<Summary.Detail> details = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();

    /** The independent solves of a method that has no samples, which bound the chance of what none of them shows. */
    public long ownSolves;

    private @Nullable TotalErrors totalErrors;

    public ResultDraft(Result result, Shared run) {
        this.result = result;
        this.run = run;
        this.fields = new FieldFile(run.runCase, run.layout, result);
    }

    public Samples samples() {
        return Objects.requireNonNull(run.samples.get(result), result.label());
    }

    /** Writes a CSV file into the result's folder. */
    public void table(String file, String header, Consumer<Csv> rows) {
        Csv csv = new Csv(header);
        rows.accept(csv);
        stage(file, out -> out.write(csv.bytes()));
    }

    /** The same for a table with a row for every value, which a large plane goes without. */
    public void fieldTable(String file, String header, Consumer<Csv> rows) {
        if (run.layout.isTabulated()) {
            table(file, header, rows);
        }
    }

    public void stage(String file, Folder.Content content) {
        run.writer.stage(result.label() + "/" + file, content);
    }

    public double largestMeanError() {
        double[] errors = Objects.requireNonNull(statistics.get(Statistics.MEAN_ERROR));
        return Arrays.stream(errors, 0, run.runCase.shape().size()).max().orElseThrow();
    }

    /** What {@code mc.tolerance} is compared with. */
    public double aimedError() {
        return estimates().aimedError();
    }

    long solves() {
        return result.isSampled() ? samples().count() : ownSolves;
    }

    TotalErrors totalErrors() {
        if (totalErrors == null) {
            totalErrors = new TotalErrors(this);
        }
        return totalErrors;
    }

    Estimates estimates() {
        return new Estimates(
                run.runCase,
                name -> Objects.requireNonNull(statistics.get(name), name),
                result.isSampled() ? samples().count() : 0);
    }

    static Map<String, @Nullable Double> byVariable(List<String> variables, IntToDoubleFunction value) {
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        variables.forEach(variable -> values.put(variable, Json.finite(value.applyAsDouble(values.size()))));
        return values;
    }

    public Summary.MethodSummary summary() {
        Optional<Reference> reference = run.reference.get();
        Comparison compared = comparison;
        SelfCheck known = compared == null || !result.isSurrogate()
                ? null
                : SelfCheck.of(compared, run.runCase.problem().variables());
        Optional<ErrorBudget> budget = reference
                .filter(Reference::isRefined)
                .flatMap(own -> Optional.ofNullable(compared).map(all -> new ErrorBudget(this, own, all)));
        double sampling = result.isSampled() ? samples().rest().seconds() : cost.samplingSeconds();
        return new Summary.MethodSummary(
                cost.withSampling(sampling),
                known == null ? null : Json.finite(known.l1()),
                known == null
                        ? Map.of()
                        : byVariable(reference.orElseThrow().variables(), variable -> known.l1ByVariable()[variable]),
                known == null ? null : Json.finite(known.variation()),
                Json.finite(largestMeanError()),
                budget.map(ErrorBudget::total).orElse(null),
                budget.map(ErrorBudget::byVariable).orElse(null),
                budget.flatMap(ErrorBudget::largestPart).orElse(null),
                errors,
                Summary.Details.of(details),
                notes,
                Stream.concat(warnings.stream(), budget.flatMap(own -> own.warning(result.label())).stream())
                        .toList());
    }
}
