package org.shockuq.output;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.page.Atlas;
import org.shockuq.page.Page;
import org.shockuq.statistics.SampleRows;
import org.shockuq.verify.Discrepancy;

/** The {@link ErrorsOutput} of a plane, as maps. */
public record ErrorMaps(Case runCase) implements ErrorsOutput {
    private static final String VARIATIONS = "variations";

    /** A shard of a plane lacks the row above it, so each sample's variation is taken whole. */
    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        int width = runCase.problem().grid().cells();
        UnaryOperator<double[]> variation =
                values -> new double[] {Discrepancy.variation(runCase.shape(), values, width)};
        return Map.of(VARIATIONS, draw -> draw.leading(Long.MAX_VALUE, 1, variation));
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        long count = findings.samples().count();
        for (Result reference : references(findings.result)) {
            files.error(reference, summary(discrepancy(findings, reference, ErrorMaps::totalVariation), Double.NaN));
            double[] means = Doubles.map(difference(findings, reference), sum -> sum / count);
            files.fields.add("error_" + reference.label(), description(reference), Map.of(), means);
        }
    }

    private static double[] totalVariation(Samples samples) {
        return new double[] {
            samples.rows(VARIATIONS).rows().mapToDouble(row -> row[1]).sum()
        };
    }

    private static String description(Result reference) {
        return "Mean error in %s against " + reference.label();
    }

    @Override
    public List<Atlas.MapSource> maps(Maps maps) {
        return runCase.results().stream()
                .flatMap(result -> maps.ofStatistic(
                        Plots.ERRORS, description(result), Atlas.Scale.ERROR, "error_" + result.label()))
                .toList();
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(Page.Part.of(Plots.ERRORS, NOTE, List.of()));
    }
}
