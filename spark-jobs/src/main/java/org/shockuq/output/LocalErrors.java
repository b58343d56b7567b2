package org.shockuq.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;
import org.shockuq.verify.Discrepancy;

/** local-error.csv: the {@link ErrorsOutput} of a line, at each face. */
public record LocalErrors(Case runCase) implements ErrorsOutput {
    public static final String FILE = "local-error.csv";

    @Override
    public Map<String, Function<Block, double[]>> sums(Result result) {
        Map<String, Function<Block, double[]>> sums = new HashMap<>(ErrorsOutput.super.sums(result));
        sums.put("steps", block -> Discrepancy.steps(block.values()));
        return sums;
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        if (references(findings.result).isEmpty()) {
            return;
        }
        Layout layout = findings.run.layout();
        files.table(FILE, "reference," + layout.columns() + ",l1_error", csv -> {
            for (Result reference : references(findings.result)) {
                Discrepancy error = discrepancy(findings, reference, samples -> samples.total("steps"));
                layout.indices()
                        .filter(i -> runCase.shape().cellOf(i) > 0)
                        .forEach(i -> csv.row(reference.label(), layout.face(i), error.localL1(i)));
                files.error(reference, summary(error, error.atShock()));
            }
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(Page.Part.of(
                Plots.ERRORS,
                NOTE,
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
        Figure.PlotAxis error = Figure.PlotAxis.log("relative error in " + view.variable());
        return Figure.of(
                view.titled("Local L1 error against " + reference), Figure.PlotAxis.linear("x"), error, series);
    }
}
