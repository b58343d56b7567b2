package org.shockuq.output;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.page.Atlas;
import org.shockuq.page.Page;
import org.shockuq.statistics.SampleRows;
import org.shockuq.verify.Discrepancy;

/** The {@link ErrorsOutput} of a plane, as maps. */
public final class ErrorMaps extends ErrorsOutput {
    private static final String VARIATIONS = "variations";

    public ErrorMaps(Case runCase) {
        super(runCase);
    }

    /** A shard of a plane lacks the row above it, so each sample's variation is taken whole. */
    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        return Map.of(
                VARIATIONS,
                draw -> SampleRows.leading(
                        Long.MAX_VALUE, draw.first(), draw.values().values(), 1, values -> new double[] {
                            Discrepancy.variation(
                                    runCase.shape(),
                                    values,
                                    runCase.problem().grid().cells())
                        }));
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        for (Result reference : references(findings.result)) {
            files.error(
                    reference,
                    summary(
                            discrepancy(findings, reference, samples -> new double[] {
                                samples.rows(VARIATIONS)
                                        .rows()
                                        .mapToDouble(row -> row[1])
                                        .sum()
                            }),
                            Double.NaN));
            files.fields.add(
                    "error_" + reference.label(),
                    description(reference),
                    Map.of(),
                    Doubles.map(
                            difference(findings, reference),
                            sum -> sum / findings.samples().count()));
        }
    }

    private static String description(Result reference) {
        return "Mean error in %s against " + reference.label();
    }

    @Override
    public List<Atlas.MapSource> maps(Maps maps) {
        return runCase.results().stream()
                .flatMap(result -> maps.ofStatistic(
                        Plots.ERRORS,
                        description(result),
                        Atlas.Scale.ERROR,
                        "error_" + result.label(),
                        value -> value))
                .toList();
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(Page.Part.of(Plots.ERRORS, NOTE, List.of()));
    }
}
