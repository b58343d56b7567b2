package org.shockuq.method.multilevel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.ChunkSums;
import org.shockuq.method.sampling.Summation;
import org.shockuq.model.LevelSolver;
import org.shockuq.model.Model;
import org.shockuq.model.ReportedVariables;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Range;
import org.shockuq.statistics.Spread;
import org.shockuq.statistics.Tally;

/**
 * The sampling of one term of {@link Multilevel}'s sum.
 *
 * <p>Stratified samples are taken design by design, so that only one design's sum is open at a time.
 *
 * @param name what the term is for, unique within an estimate
 * @param level its finer grid
 * @param paired whether the next coarser grid is subtracted
 * @param samples with a stratified sampler, {@link Sampler#REPLICATES} times a power of two
 * @param unit the samples of one task, a power of two
 */
public record LevelTerm(
        String name,
        Model model,
        List<String> variables,
        int level,
        boolean paired,
        Sampler.Kind kind,
        long seed,
        long samples,
        long unit)
        implements Summation {

    /** The values that a task holds for the samples that it sums at once. */
    private static final int VALUES_AT_ONCE = 1 << 17;

    @Override
    public String identity() {
        return toString();
    }

    @Override
    public int columns(Problem problem) {
        return problem.shape().withVariables(variables.size()).size()
                + problem.quantities().size();
    }

    private long designSize() {
        return kind == Sampler.Kind.RANDOM ? 0 : samples / Sampler.REPLICATES;
    }

    @Override
    public List<ChunkSums> sumOfUnit(Problem problem, long number) {
        Sampler sampler = problem.sampler(kind, seed);
        ReportedVariables reported = new ReportedVariables(problem, variables);
        LevelSolver fine = new LevelSolver(model, problem, level);
        LevelSolver coarse = paired ? new LevelSolver(model, problem, level + 1) : null;
        long size = designSize();
        int most = Integer.highestOneBit(Numbers.clamp(
                VALUES_AT_ONCE / problem.solutionSize(), problem.domain().batch(), Tally.BLOCK));
        long step = size == 0 ? most : Math.min(most, size);
        long end = Math.min(samples, (number + 1) * unit);
        List<ChunkSums> total = List.of();
        for (long first = number * unit; first < end; first += step) {
            double[][] points = LongStream.range(first, Math.min(end, first + step))
                    .mapToObj(place ->
                            sampler.point(size == 0 ? place : place % size * Sampler.REPLICATES + place / size))
                    .toArray(double[][]::new);
            long fineBefore = fine.cellUpdates();
            long coarseBefore = coarse == null ? 0 : coarse.cellUpdates();
            double[][] upper = reported.of(fine.solve(points, first)).values();
            double[][] lower = coarse == null
                    ? null
                    : reported.of(coarse.solve(points, first)).values();
            double fineWork = (double) (fine.cellUpdates() - fineBefore);
            total = ChunkSums.joined(
                    total,
                    sums(
                            upper,
                            lower,
                            fineWork,
                            fineWork + (coarse == null ? 0 : coarse.cellUpdates() - coarseBefore)));
        }
        return total;
    }

    private List<ChunkSums> sums(double[][] upper, double @Nullable [][] lower, double fineWork, double work) {
        double[][] differences = lower == null
                ? upper
                : IntStream.range(0, upper.length)
                        .mapToObj(row -> minus(upper[row], lower[row]))
                        .toArray(double[][]::new);
        List<ChunkSums> chunks = new ArrayList<>();
        for (int from = 0; from < upper[0].length; from += ChunkSums.WIDTH) {
            int to = Math.min(upper[0].length, from + ChunkSums.WIDTH);
            Spread fine = Spread.of(upper, from, to);
            Spread difference = lower == null ? fine : Spread.of(differences, from, to);
            Spread coarse = lower == null ? Spread.NONE : Spread.of(lower, from, to);
            chunks.add(new ChunkSums(
                            fine,
                            coarse,
                            difference,
                            designSize() == 0 ? Spread.NONE : difference,
                            Spread.NONE,
                            Range.of(upper, from, to),
                            designSize(),
                            fineWork,
                            work)
                    .closed());
        }
        return chunks;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            difference[i] = a[i] - b[i];
        }
        return difference;
    }
}
