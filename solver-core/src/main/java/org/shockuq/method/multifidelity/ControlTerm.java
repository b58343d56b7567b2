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
import org.shockuq.method.Workers;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.sampling.LevelTerm;
import org.shockuq.method.sampling.LevelTerm.Partial;
import org.shockuq.method.sampling.LevelTerm.Sums;
import org.shockuq.method.sampling.Summation;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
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

    private record Wave(ControlTerm term, Partial before) {}

    @Override
    public long samples() {
        return designs * designSize;
    }

    @Override
    public String identity() {
        return List.of(name, seed, designs, designSize, unit).toString();
    }

    @Override
    public Partial advance(Problem problem, Workers workers, Partial before, int count) {
        int tasks = (int) Math.min(count, units() - before.units());
        int chunks = (control.features() - 1) / LevelTerm.WIDTH + 1;
        return new Partial(
                before.units() + tasks,
                workers.fold(new Wave(this, before), tasks, chunks, ControlTerm::task, Sums::plus));
    }

    /** Of the designs' means, for every feature. */
    static Spread designsOf(Partial partial) {
        Function<Function<Spread, double[]>, double[]> whole = part -> partial.chunks().stream()
                .flatMapToDouble(chunk -> Arrays.stream(part.apply(chunk.designs())))
                .toArray();
        return new Spread(
                partial.chunks().get(0).designs().count(), whole.apply(Spread::mean), whole.apply(Spread::second));
    }

    private static List<Sums> task(Problem problem, Wave wave, int index) {
        List<Sums> own = wave.term.sumOfUnit(problem, wave.before.units() + index);
        return index == 0 ? LevelTerm.joined(wave.before.chunks(), own) : own;
    }

    private List<Sums> sumOfUnit(Problem problem, long number) {
        Map<Long, Sampler> samplers = new HashMap<>();
        LongFunction<double[]> point = place -> {
            long design = place / designSize;
            return samplers.computeIfAbsent(
                            design / Sampler.REPLICATES,
                            set -> problem.sampler(Sampler.Kind.SOBOL, Seeds.derive(seed, set)))
                    .point(place % designSize * Sampler.REPLICATES + design % Sampler.REPLICATES);
        };
        ReportedVariables reported = new ReportedVariables(problem, control.variables());
        Ensemble surrogate = control.ensemble(problem);
        Optional<Ensemble> solver =
                Optional.of(problem).filter(unused -> corrects).map(FullSolver::new);
        int step = Integer.highestOneBit(Numbers.clamp(VALUES_AT_ONCE / problem.solutionSize(), 1, Tally.BLOCK));
        double[][] room = new double[(int) Math.min(step, unit)][problem.solutionSize()];
        long run = Math.min(unit, designSize);
        double[] sums = new double[control.features()];
        List<Sums> total = List.of();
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
                    solver.map(own -> reported.of(new Solutions(problem, points).solvedBy(own, problem, "mfmc", start))
                            .values());
            seen = seen.plus(Range.of(solved.orElse(drawn), 0, drawn[0].length));
            for (int k = 0; k < points.length; k++) {
                control.add(drawn[k], (corrects ? -1.0 : 1.0) / run, sums);
                if (solved.isPresent()) {
                    control.add(solved.get()[k], 1.0 / run, sums);
                }
                if ((first + k + 1) % run == 0) {
                    total = LevelTerm.joined(total, chunks(sums, seen, run));
                    Arrays.fill(sums, 0);
                }
            }
        }
        return total;
    }

    /** From the means of a run of samples within one design. */
    private List<Sums> chunks(double[] means, Range seen, long run) {
        return IntStream.iterate(0, from -> from < means.length, from -> from + LevelTerm.WIDTH)
                .mapToObj(from -> {
                    double[] part = Arrays.copyOfRange(means, from, Math.min(means.length, from + LevelTerm.WIDTH));
                    return Sums.ofDesigns(
                            new Spread(run, part, new double[part.length]),
                            seen.part(from, from + part.length),
                            designSize);
                })
                .toList();
    }
}
