package org.shockuq.method.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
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
        List<String> variables,
        int level,
        boolean paired,
        Sampler.Kind kind,
        long seed,
        long samples,
        long unit)
        implements Summation {
    /** Reported values in a chunk, so that no message grows with the grid. */
    public static final int WIDTH = 2048;

    /** The values that a task holds for the samples that it sums at once. */
    private static final int VALUES_AT_ONCE = 1 << 17;

    /**
     * What consecutive samples give for one chunk of the values.
     *
     * @param open the differences in the design that is not yet complete
     * @param designs of the mean difference in each complete design
     * @param range of the values themselves
     * @param designSize 0 for independent samples
     * @param fineWork the cell updates on the finer grid, and {@code work} those on both; the same in every chunk
     */
    public record Sums(
            Spread fine,
            Spread coarse,
            Spread difference,
            Spread open,
            Spread designs,
            Range range,
            long designSize,
            double fineWork,
            double work) {
        /** Of values whose designs' means are all that is wanted. */
        public static Sums ofDesigns(Spread values, Range range, long designSize) {
            return new Sums(Spread.NONE, Spread.NONE, Spread.NONE, values, Spread.NONE, range, designSize, 0, 0)
                    .closed();
        }

        public Sums plus(Sums later) {
            return new Sums(
                            fine.plus(later.fine),
                            coarse.plus(later.coarse),
                            difference.plus(later.difference),
                            open.plus(later.open),
                            designs.plus(later.designs),
                            range.plus(later.range),
                            designSize,
                            fineWork + later.fineWork,
                            work + later.work)
                    .closed();
        }

        private Sums closed() {
            if (designSize == 0 || open.count() < designSize) {
                return this;
            }
            Spread design = new Spread(1, open.mean(), new double[open.mean().length]);
            return new Sums(
                    fine, coarse, difference, Spread.NONE, designs.plus(design), range, designSize, fineWork, work);
        }

        /** The squared standard error of the mean difference. */
        double meanVariance(int column) {
            double variance = difference.variance(column);
            return designSize == 0 || variance == 0
                    ? variance / difference.count()
                    : designs.variance(column) / designs.count();
        }
    }

    /** The first {@code units} units, summed. */
    public record Partial(long units, List<Sums> chunks) {
        public static final Partial NONE = new Partial(0, List.of());

        public Range range() {
            return Range.joined(chunks.stream().map(Sums::range).toList());
        }

        /** A statistic of every reported value. */
        double[] each(ToDoubleBiFunction<Sums, Integer> statistic) {
            int size =
                    chunks.stream().mapToInt(chunk -> chunk.fine.mean().length).sum();
            return Doubles.of(size, i -> statistic.applyAsDouble(chunks.get(i / WIDTH), i % WIDTH));
        }
    }

    private record Wave(LevelTerm term, Partial before) {}

    @Override
    public String identity() {
        return toString();
    }

    @Override
    public Partial advance(Problem problem, Workers workers, Partial before, int count) {
        int tasks = (int) Math.min(count, units() - before.units);
        int columns = problem.shape().withVariables(variables.size()).size()
                + problem.quantities().size();
        int chunks = (columns + WIDTH - 1) / WIDTH;
        return new Partial(
                before.units + tasks, workers.fold(new Wave(this, before), tasks, chunks, LevelTerm::task, Sums::plus));
    }

    private static List<Sums> task(Problem problem, Wave wave, int index) {
        List<Sums> own = wave.term.sum(problem, wave.before.units + index);
        return index == 0 ? joined(wave.before.chunks, own) : own;
    }

    /** Chunk by chunk; the earlier may be none. */
    public static List<Sums> joined(List<Sums> earlier, List<Sums> later) {
        return earlier.isEmpty()
                ? later
                : IntStream.range(0, later.size())
                        .mapToObj(chunk -> earlier.get(chunk).plus(later.get(chunk)))
                        .toList();
    }

    private long designSize() {
        return kind == Sampler.Kind.RANDOM ? 0 : samples / Sampler.REPLICATES;
    }

    private List<Sums> sum(Problem problem, long number) {
        Sampler sampler = problem.sampler(kind, seed);
        ReportedVariables reported = new ReportedVariables(problem, variables);
        LevelSolver fine = new LevelSolver(problem, level);
        LevelSolver coarse = paired ? new LevelSolver(problem, level + 1) : null;
        long size = designSize();
        int most = Integer.highestOneBit(
                Numbers.clamp(VALUES_AT_ONCE / problem.solutionSize(), FullSolver.batchFor(problem), Tally.BLOCK));
        long step = size == 0 ? most : Math.min(most, size);
        long end = Math.min(samples, (number + 1) * unit);
        List<Sums> total = List.of();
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
            total = joined(
                    total,
                    sums(
                            upper,
                            lower,
                            fineWork,
                            fineWork + (coarse == null ? 0 : coarse.cellUpdates() - coarseBefore)));
        }
        return total;
    }

    private List<Sums> sums(double[][] upper, double @Nullable [][] lower, double fineWork, double work) {
        double[][] differences = lower == null
                ? upper
                : IntStream.range(0, upper.length)
                        .mapToObj(row -> minus(upper[row], lower[row]))
                        .toArray(double[][]::new);
        List<Sums> chunks = new ArrayList<>();
        for (int from = 0; from < upper[0].length; from += WIDTH) {
            int to = Math.min(upper[0].length, from + WIDTH);
            Spread fine = Spread.of(upper, from, to);
            Spread difference = lower == null ? fine : Spread.of(differences, from, to);
            Spread coarse = lower == null ? Spread.NONE : Spread.of(lower, from, to);
            chunks.add(new Sums(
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
