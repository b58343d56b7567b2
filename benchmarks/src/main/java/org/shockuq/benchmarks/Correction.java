package org.shockuq.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.shockuq.api.Surrogates;
import org.shockuq.math.Cores;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.method.multifidelity.Multifidelity;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.WithErrors;
import org.shockuq.verify.Reference;

/** mfmc against sampling from as many full solves, and how often its error bars hold. */
final class Correction {
    /** The seeds share so many surrogates, since an error bar must hold for any one. */
    private static final int SURROGATES = 4;

    private static final int PART = 128;

    /** The first variable's mean, variance, and chance to exceed a level. */
    private record Truth(double[] mean, double[] variance, double[] chance) {}

    private Correction() {}

    /** A surrogate with what mfmc needs beside it. */
    record Controlled(Problem problem, Surrogate surrogate, Reference check) {
        static Controlled of(Problem problem, Surrogate surrogate, long seed) {
            Reference.Settings standard = Reference.Settings.standard(problem);
            // The build has solved these already, so they are not timed again.
            Reference.Settings coarse = new Reference.Settings(standard.solves(), 1, standard.reported());
            return new Controlled(
                    problem,
                    surrogate,
                    Reference.of(new FullSolves(), problem, Workers.local(problem), coarse, seed, Seeds.Use.CHECK));
        }

        /** From so many solves, or with 0 from so much work. */
        Multifidelity.Corrected estimate(int solves, long work, List<Event> events, long seed) {
            double sunk = problem.domain().isPlane() ? 128 : 4096;
            return Multifidelity.run(
                    new FullSolves(),
                    surrogate,
                    problem,
                    term -> term.advance(problem, Workers.local(problem), PartialSum.NONE, (int) term.units()),
                    events,
                    check,
                    new Multifidelity.Goal(solves, work, 0, "", Multifidelity.drawCost(problem, check), sunk),
                    seed);
        }
    }

    static void report() {
        Benchmarks.row(
                "case | solves | seeds | random | sobol | one Sobol design | mfmc",
                "its bars hold the mean | the variance | a chance");
        report("burgers-paper", Problems.paper(200), 1 << 22, 0.1, 512, 200);
        report(
                "riemann-2d on 32²",
                Problems.example("riemann-2d", "domain.cells=32").problem(),
                1 << 16,
                1.1,
                64,
                200);
        report("riemann-2d", Problems.example("riemann-2d").problem(), 1 << 13, 1.1, 64, 12);
    }

    static void report(String name, Problem problem, int samples, double level, int solves, int seeds) {
        Truth truth = truth(problem, samples, level);
        int cells = truth.mean.length;
        List<Controlled> controls = LongStream.range(0, SURROGATES)
                .mapToObj(seed -> Controlled.of(problem, Surrogates.collocation(problem, seed), seed))
                .toList();
        List<Multifidelity.Corrected> results = overSeeds(
                seeds,
                seed -> controls.get((int) seed % SURROGATES)
                        .estimate(solves, 0, List.of(new Event(0, cells, level)), seed));
        Function<LongFunction<double[][]>, Double> sampling = points -> error(
                overSeeds(
                        seeds,
                        seed -> Moments.of(new FullSolver(problem).solve(problem, points.apply(seed)))
                                .mean()),
                truth.mean);
        int[] varying = Doubles.where(cells, i -> !Moments.isRoundOff(truth.variance[i], truth.mean[i]));
        int[] open = Doubles.where(cells, i -> Math.min(truth.chance[i], 1 - truth.chance[i]) > 1e-3);
        Benchmarks.row(
                name,
                solves,
                seeds,
                sampling.apply(
                        seed -> problem.sampler(Sampler.Kind.RANDOM, seed).points(0, solves)),
                sampling.apply(seed -> problem.sampler(Sampler.Kind.SOBOL, seed).points(0, solves)),
                sampling.apply(seed -> Sampler.evenCover(problem.inputs(), solves, seed)),
                error(results.stream().map(result -> result.mean().values()).toList(), truth.mean),
                held(results, Multifidelity.Corrected::mean, truth.mean, varying),
                held(results, Multifidelity.Corrected::variance, truth.variance, varying),
                held(results, result -> result.chances().get(0), truth.chance, open));
    }

    private static <T> List<T> overSeeds(int seeds, LongFunction<T> run) {
        return LongStream.range(100, 100 + seeds)
                .parallel()
                .mapToObj(seed -> Cores.confined(() -> run.apply(seed)))
                .toList();
    }

    /** From full solves at one large Sobol design. */
    private static Truth truth(Problem problem, int samples, double level) {
        int cells = problem.shape().cells();
        Moments all = IntStream.range(0, samples / PART)
                .parallel()
                .mapToObj(part -> Moments.of(Arrays.stream(new FullSolver(problem)
                                .solve(problem, Sampler.evenCovers(problem.inputs(), 1, part * PART, PART, 1000)[0]))
                        .map(sample ->
                                Doubles.of(2 * cells, i -> i < cells ? sample[i] : sample[i - cells] > level ? 1 : 0))
                        .toArray(double[][]::new)))
                .reduce(Moments::plus)
                .orElseThrow();
        return new Truth(
                Arrays.copyOf(all.mean(), cells),
                Doubles.of(cells, all::variance),
                Arrays.copyOfRange(all.mean(), cells, 2 * cells));
    }

    /** The root mean square over the seeds and the cells. */
    private static double error(List<double[]> means, double[] truth) {
        return Math.sqrt(Doubles.mean(
                means.size(), seed -> Doubles.mean(truth.length, i -> Math.pow(means.get(seed)[i] - truth[i], 2))));
    }

    private static double held(
            List<Multifidelity.Corrected> results,
            Function<Multifidelity.Corrected, WithErrors> statistic,
            double[] truth,
            int[] cells) {
        return results.stream()
                .map(statistic)
                .flatMapToDouble(errors -> Arrays.stream(cells)
                        .mapToDouble(
                                i -> Math.abs(errors.values()[i] - truth[i]) <= Numbers.NORMAL_95 * errors.errors()[i]
                                        ? 1
                                        : 0))
                .average()
                .orElseThrow();
    }
}
