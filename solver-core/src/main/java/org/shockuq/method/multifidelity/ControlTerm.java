package org.shockuq.method.multifidelity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.ChunkSums;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.method.sampling.Summation;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.statistics.Range;
import org.shockuq.statistics.Spread;
import org.shockuq.statistics.Tally;

/**
 * One of the two sums of {@link Multifidelity}: the surrogate's features, or those of full solves less the surrogate's. Its samples
 * form independent scrambled Sobol designs, one after another.
 *
 * @param designSize a power of two, as {@code unit} is
 */
record ControlTerm(String name, Control control, boolean corrects, long seed, long designs, long designSize, long unit)
        implements Summation {
    /** The values that a task holds for the samples that it draws at once. */
    private static final int VALUES_AT_ONCE = 1 << 21;

    @Override
    public long samples() {
        return designs * designSize;
    }

    @Override
    public String identity() {
        return List.of(name, seed, designs, designSize, unit).toString();
    }

    @Override
    public int columns(Problem problem) {
        return control.features();
    }

    /** Of the designs' means, for every feature. */
    static Spread designsOf(PartialSum partial) {
        Function<Function<Spread, double[]>, double[]> whole = part -> partial.chunks().stream()
                .flatMapToDouble(chunk -> Arrays.stream(part.apply(chunk.designs())))
                .toArray();
        return new Spread(
                partial.chunks().get(0).designs().count(), whole.apply(Spread::mean), whole.apply(Spread::second));
    }

    @Override
    public List<ChunkSums> sumOfUnit(Problem problem, long number) {
        Map<Long, Sampler> samplers = new HashMap<>();
        LongFunction<double[]> point = place -> {
            long design = place / designSize;
            return samplers.computeIfAbsent(
                            design / Sampler.REPLICATES,
                            set -> problem.sampler(Sampler.Kind.SOBOL, Seeds.derive(seed, set)))
                    .point(place % designSize * Sampler.REPLICATES + design % Sampler.REPLICATES);
        };
        ReportedVariables reported = new ReportedVariables(problem, control.variables());
        Ensemble surrogate = control.surrogate().ensemble(problem);
        Optional<Ensemble> solver =
                Optional.of(problem).filter(unused -> corrects).map(control.model()::ensemble);
        int step = Integer.highestOneBit(Numbers.clamp(VALUES_AT_ONCE / problem.solutionSize(), 1, Tally.BLOCK));
        double[][] room = new double[(int) Math.min(step, unit)][problem.solutionSize()];
        long run = Math.min(unit, designSize);
        double[] sums = new double[control.features()];
        List<ChunkSums> total = List.of();
        Range seen = Range.NONE;
        long end = Math.min(samples(), (number + 1) * unit);
        for (long first = number * unit; first < end; first += step) {
            long start = first;
            double[][] points = LongStream.range(first, Math.min(end, first + step))
                    .mapToObj(point)
                    .toArray(double[][]::new);
            double[][] drawn = reported.of(new Solutions(problem.shape(), points, Arrays.copyOf(room, points.length))
                            .solvedBy(surrogate, problem, "mfmc's surrogate", first))
                    .values();
            Optional<double[][]> solved =
                    solver.map(full -> reported.of(Solutions.of(full, problem, points, "mfmc", start))
                            .values());
            seen = seen.plus(Range.of(solved.orElse(drawn), 0, drawn[0].length));
            for (int k = 0; k < points.length; k++) {
                control.add(drawn[k], (corrects ? -1.0 : 1.0) / run, sums);
                if (solved.isPresent()) {
                    control.add(solved.get()[k], 1.0 / run, sums);
                }
                if ((first + k + 1) % run == 0) {
                    total = ChunkSums.joined(total, chunks(sums, seen, run));
                    Arrays.fill(sums, 0);
                }
            }
        }
        return total;
    }

    /** From the means of a run of samples within one design. */
    private List<ChunkSums> chunks(double[] means, Range seen, long run) {
        return IntStream.iterate(0, from -> from < means.length, from -> from + ChunkSums.WIDTH)
                .mapToObj(from -> {
                    double[] part = Arrays.copyOfRange(means, from, Math.min(means.length, from + ChunkSums.WIDTH));
                    return ChunkSums.ofDesigns(
                            new Spread(run, part, new double[part.length]),
                            seen.part(from, from + part.length),
                            designSize);
                })
                .toList();
    }
}
