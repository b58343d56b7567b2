package org.shockuq.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.page.Atlas;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.statistics.SampleRows;
import org.shockuq.store.Json;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;
import org.shockuq.store.Summary;

/** local-error.csv and the summary's errors: surrogates against full solves, and all against the exact solution. */
public record Errors(Case runCase) implements Output {
    public static final String FILE = "local-error.csv";

    private static final String VARIATIONS = "variations";

    private boolean isPlane() {
        return runCase.problem().domain().isPlane();
    }

    private List<Result> references(Result result) {
        Predicate<Result> full = other -> other.kind() == Result.Kind.FULL_SOLVES && result.isSurrogate();
        Predicate<Result> exact = other -> other.kind() == Result.Kind.EXACT && !other.equals(result);
        return runCase.results().stream().filter(full.or(exact)).toList();
    }

    @Override
    public boolean covers(Result result) {
        return runCase.sampled().size() > 1;
    }

    @Override
    public Map<String, Function<Block, double[]>> sums(Result result) {
        Map<String, Function<Block, double[]>> sums = new HashMap<>();
        if (!isPlane()) {
            sums.put("steps", block -> Discrepancy.steps(block.values()));
        }
        if (!result.isSurrogate()) {
            sums.put("magnitudes", block -> Discrepancy.magnitudes(block.values()));
        }
        for (Result other : references(result)) {
            sums.put("from-" + other.label(), block -> Discrepancy.differences(block.values(), block.of(other)));
        }
        return sums;
    }

    /** A shard of a plane lacks the row above it, so there each sample's variation is taken whole. */
    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        return isPlane() ? Map.of(VARIATIONS, this::variations) : Map.of();
    }

    private SampleRows variations(Draw draw) {
        double[][] samples = draw.values().values();
        int width = runCase.problem().grid().cells();
        return new SampleRows(
                2,
                Doubles.of(
                        2 * samples.length,
                        at -> at % 2 == 0
                                ? (double) (draw.first() + at / 2)
                                : Discrepancy.variation(draw.values().shape(), samples[at / 2], width)));
    }

    private static double[] variation(Samples samples) {
        return new double[] {
            samples.rows(VARIATIONS).rows().mapToDouble(row -> row[1]).sum()
        };
    }

    private void writePlane(ResultDraft draft, Result reference) {
        Samples own = draft.samples();
        Samples theirs = Objects.requireNonNull(draft.run.samples().get(reference));
        String label = reference.label();
        double[] difference = own.total("from-" + label);
        Discrepancy error = new Discrepancy(
                runCase.shape(), difference, theirs.total("magnitudes"), variation(own), variation(theirs));
        draft.errors.put(label, summary(error, Double.NaN));
        double[] mean = Doubles.map(difference, sum -> sum / own.count());
        IntStream.range(0, runCase.variables().size())
                .forEach(variable -> draft.fields.add(variable, "error_" + label, description(label), Map.of(), mean));
    }

    private static String description(String reference) {
        return "Mean error in %s against " + reference;
    }

    @Override
    public List<Atlas.Source> maps(Maps maps) {
        return runCase.results().stream()
                .map(Result::label)
                .flatMap(label -> maps.ofStatistic(
                        Plots.ERRORS, description(label), Atlas.Scale.ERROR, "error_" + label, value -> value))
                .toList();
    }

    @Override
    public void write(ResultDraft draft) {
        if (isPlane() || references(draft.result).isEmpty()) {
            references(draft.result).forEach(reference -> writePlane(draft, reference));
            return;
        }
        Layout layout = draft.run.layout();
        Shape shape = runCase.shape();
        Samples own = draft.samples();
        draft.table(FILE, "reference," + layout.columns() + ",l1_error", csv -> {
            for (Result reference : references(draft.result)) {
                String label = reference.label();
                Samples theirs = Objects.requireNonNull(draft.run.samples().get(reference));
                double[] difference = own.total("from-" + label);
                Discrepancy error = new Discrepancy(
                        shape, difference, theirs.total("magnitudes"), own.total("steps"), theirs.total("steps"));
                layout.indices()
                        .filter(i -> shape.cellOf(i) > 0)
                        .forEach(i -> csv.row(label, layout.face(i), error.localL1(i)));
                draft.errors.put(label, summary(error, error.atShock()));
            }
        });
    }

    private Summary.Errors summary(Discrepancy error, double atShock) {
        Map<String, @Nullable Double> byVariable = ResultDraft.byVariable(runCase.variables(), error::l1);
        return new Summary.Errors(
                Json.finite(error.l1()), Json.finite(atShock), Json.finite(error.variation()), byVariable);
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(Page.Part.of(
                Plots.ERRORS,
                "L1 is the sum of |u − reference| over samples and cells, divided by that of |reference|; the local error is the same over two neighbouring cells. A variation above 1 means oscillation.",
                plots.alongX(view -> runCase.results().stream().map(reference -> figure(view, reference.label())))));
    }

    private static Figure figure(Plots.View view, String reference) {
        List<Series> series = view.plots().each(result -> {
            Rows rows = view.rows(result, FILE).where("reference", reference);
            double[] x = rows.numbers("x");
            double[] y = rows.numbers("l1_error");
            return Stream.of(
                    Series.logCurve(result.label(), Plots.styleOf(result), result.colour(), x, y, view.points()));
        });
        Figure.Axis error = Figure.Axis.log("relative error in " + view.variable());
        return Figure.of(view.titled("Local L1 error against " + reference), Figure.Axis.linear("x"), error, series);
    }
}
