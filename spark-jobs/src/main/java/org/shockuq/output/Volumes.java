package org.shockuq.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.page.Page;
import org.shockuq.problem.VolumeBalance;
import org.shockuq.statistics.SampleRows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** The volume balance of the full solves of shallow water, in summary.json. */
public record Volumes(Case runCase) implements Output {
    private static final String ROWS = "volumes";

    /** The first so many samples are counted. */
    private static final int COUNTED = 1024;

    /** Its part of summary.json. */
    record VolumeDetail(@Nullable Balance volumeBalance) implements Summary.Detail {}

    /**
     * The means over some samples.
     *
     * @param stored what the domain has gained by the end
     * @param remainder in − out − stored
     * @param largestRelativeRemainder in any one sample, over the water that it had and was given
     */
    record Balance(
            int samples,
            double initial,
            double in,
            double out,
            double stored,
            double remainder,
            double largestRelativeRemainder) {}

    @Override
    public boolean covers(Result result) {
        return result.provenance() == Result.Provenance.FULL_SOLVES
                && runCase.problem().site().balanced();
    }

    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        UnaryOperator<double[]> balance =
                solution -> VolumeBalance.endOf(solution).values();
        return Map.of(
                ROWS,
                draw -> SampleRows.leading(
                        COUNTED, draw.first(), draw.conserved().values(), VolumeBalance.SIZE, balance));
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        List<VolumeBalance> all =
                findings.samples().rows(ROWS).rows().map(VolumeBalance::endOf).toList();
        ToDoubleFunction<ToDoubleFunction<VolumeBalance>> mean =
                part -> all.stream().mapToDouble(part).average().orElseThrow();
        files.detail(new VolumeDetail(new Balance(
                all.size(),
                mean.applyAsDouble(VolumeBalance::initial),
                mean.applyAsDouble(VolumeBalance::in),
                mean.applyAsDouble(VolumeBalance::out),
                mean.applyAsDouble(VolumeBalance::stored),
                mean.applyAsDouble(VolumeBalance::remainder),
                all.stream()
                        .mapToDouble(balance ->
                                Math.abs(balance.remainder()) / (balance.initial() + balance.in() + Double.MIN_NORMAL))
                        .max()
                        .orElseThrow())));
    }

    /** The balance in words, if the run has one. */
    public static Optional<String> sentence(RunFolder run, Case runCase) {
        return runCase.answers().stream()
                .flatMap(answer ->
                        Stream.ofNullable(run.summary().of(answer).details().as(VolumeDetail.class).volumeBalance))
                .findFirst()
                .map(balance -> "Volume balance"
                        + (runCase.inMetres()
                                ? " in m"
                                        + "²³".charAt(runCase.problem().domain().dimensions() - 1)
                                : "")
                        + (balance.samples > 1 ? ", the mean of " + balance.samples + " samples" : "") + ": in "
                        + Numbers.brief(balance.in)
                        + ", out " + Numbers.brief(balance.out) + ", stored " + Numbers.brief(balance.stored)
                        + ", remainder "
                        + Numbers.brief(balance.remainder, 2) + ".");
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(Page.Part.of(Plots.ERRORS, sentence(plots.run(), runCase).orElse(""), List.of()));
    }
}
