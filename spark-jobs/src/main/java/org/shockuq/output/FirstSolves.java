package org.shockuq.output;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.problem.Problem;
import org.shockuq.statistics.SampleRows;
import org.shockuq.verify.QuantityGrids;

/** Keeps the quantities of the first full solves of a plane. Where no finer grid is affordable, coarser ones show their grid's error. */
public record FirstSolves(Case runCase) implements Output {
    private static final String ROWS = "first-quantities";
    private static final int KEPT = 2;

    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        Problem problem = runCase.problem();
        int width = problem.quantities().size();
        Function<Draw, SampleRows> kept = draw -> SampleRows.leading(
                KEPT, draw.first(), QuantityGrids.partOf(problem, draw.conserved()), width, values -> values);
        return result.provenance() == Result.Provenance.FULL_SOLVES && width > 0 ? Map.of(ROWS, kept) : Map.of();
    }

    /** Those of any result that has kept them. */
    public static Optional<double[][]> in(Collection<Samples> all) {
        return all.stream()
                .flatMap(samples -> Stream.ofNullable(samples.rest().rows().get(ROWS)))
                .findFirst()
                .map(kept -> kept.rows()
                        .map(row -> Arrays.copyOfRange(row, 1, row.length))
                        .toArray(double[][]::new));
    }
}
