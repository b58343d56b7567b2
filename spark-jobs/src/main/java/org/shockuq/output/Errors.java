package org.shockuq.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.store.Json;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;
import org.shockuq.store.Summary;

/** local-error.csv and the summary's errors: surrogates against full solves, and all else against the exact solution. */
public record Errors(Case runCase) implements Output {
    public static final String FILE = "local-error.csv";

    private List<Result> references(Result result) {
        return runCase.results().stream()
                .filter(other -> (other.kind() == Result.Kind.FULL_SOLVES && result.isSurrogate())
                        || (other.kind() == Result.Kind.EXACT && !other.equals(result)))
                .toList();
    }

    @Override
    public boolean covers(Result result) {
        return runCase.sampled().size() > 1;
    }

    @Override
    public Map<String, Function<Block, double[]>> sums(Result result) {
        Map<String, Function<Block, double[]>> sums = new HashMap<>();
        sums.put("steps", block -> Discrepancy.steps(block.values()));
        if (!result.isSurrogate()) {
            sums.put("magnitudes", block -> Discrepancy.magnitudes(block.values()));
        }
        references(result)
                .forEach(reference -> sums.put(
                        "from-" + reference.label(),
                        block -> Discrepancy.differences(
                                block.values(),
                                Objects.requireNonNull(block.all().get(reference)))));
        return sums;
    }

    @Override
    public void write(ResultDraft draft) {
        if (references(draft.result).isEmpty()) {
            return;
        }
        Layout layout = draft.run.layout();
        Samples own = draft.samples();
        draft.table(FILE, "reference," + Layout.COLUMNS + ",l1_error", csv -> {
            for (Result reference : references(draft.result)) {
                String label = reference.label();
                Samples theirs = Objects.requireNonNull(draft.run.samples().get(reference));
                Discrepancy error = new Discrepancy(
                        runCase.shape(),
                        own.sum("from-" + label),
                        theirs.sum("magnitudes"),
                        own.sum("steps"),
                        theirs.sum("steps"));
                layout.indices()
                        .filter(i -> error.shape().cellOf(i) > 0)
                        .forEach(i -> csv.row(label, layout.face(i), error.localL1(i)));
                draft.errors.put(
                        label,
                        new Summary.Errors(
                                Json.finite(error.l1()),
                                Json.finite(error.atShock()),
                                Json.finite(error.variation()),
                                ResultDraft.byVariable(runCase.variables(), error::l1)));
            }
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(Page.Part.of(
                Plots.ERRORS,
                "L1 is the sum of |u − reference| over samples and cells, divided by that of |reference|; the local error is the same over two neighbouring cells. A variation above 1 means oscillation.",
                plots.perVariable(
                        view -> runCase.results().stream().map(reference -> figure(view, reference.label())))));
    }

    private static Figure figure(Plots.View view, String reference) {
        List<Series> series = view.plots().each(result -> {
            Rows rows = view.rows(result, FILE).where("reference", reference);
            return Stream.of(Series.logCurve(
                    result.label(),
                    Plots.styleOf(result),
                    result.colour(),
                    rows.numbers("x"),
                    rows.numbers("l1_error"),
                    view.points()));
        });
        return Figure.of(
                view.titled("Local L1 error against " + reference),
                Figure.Axis.linear("x"),
                Figure.Axis.log("relative error in " + view.variable()),
                series);
    }
}
