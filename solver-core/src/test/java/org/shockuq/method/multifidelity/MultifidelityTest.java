package org.shockuq.method.multifidelity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.shockuq.Examples;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.PartialSum;
import org.shockuq.method.sampling.Summation;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.random.Seeds;
import org.shockuq.solve.FullSolves;
import org.shockuq.statistics.WithErrors;
import org.shockuq.verify.Reference;

/** At t = 0 the cell around x holds x + a + b², for a and b uniform on [0, 1], whose statistics are known. */
class MultifidelityTest {
    private static final int CELLS = 8;
    private static final Problem PROBLEM = stating("x + a + b^2");
    private static final Reference CHECK = Examples.reference(PROBLEM, Seeds.Use.CHECK);
    private static final Surrogate GOOD = surrogateOf("x + a + b^2 + 0.01*sin(40*a*b)");

    /** Its mean is 0.4 too high, and its variance too. */
    private static final Surrogate WRONG = surrogateOf("x + 1.3*a + b^2 + 0.25");

    private static final double[] MEAN = Doubles.of(CELLS, cell -> centre(cell) + 0.5 + 1.0 / 3);
    private static final double[] VARIANCE = Doubles.of(CELLS, cell -> 1.0 / 12 + 4.0 / 45);

    /** P(a + b² > s) = 1 − ⅔ s^(3/2) for s ≤ 1. */
    private static final double[] CHANCE = Doubles.of(CELLS, cell -> 1 - Math.pow(1 - centre(cell), 1.5) * 2 / 3);

    private static double centre(int cell) {
        return (cell + 0.5) / CELLS;
    }

    private static Problem stating(String state) {
        return Examples.burgers(0, 1, CELLS)
                .random("a", Examples.uniform(0, 1))
                .random("b", Examples.uniform(0, 1))
                .initial("u", state)
                .times(0)
                .build();
    }

    private static Surrogate surrogateOf(String state) {
        Problem problem = stating(state);
        return LineSurrogate.untuned(problem, null, Examples.collocated(problem));
    }

    private static Multifidelity.Corrected run(Surrogate surrogate, Multifidelity.Goal target, long seed) {
        return run(
                surrogate,
                target,
                seed,
                term -> term.advance(PROBLEM, Workers.local(PROBLEM), PartialSum.NONE, (int) term.units()));
    }

    private static Multifidelity.Corrected run(
            Surrogate surrogate, Multifidelity.Goal target, long seed, Function<Summation, PartialSum> sum) {
        return Multifidelity.run(
                new FullSolves(), surrogate, PROBLEM, sum, List.of(new Event(0, CELLS, 1)), CHECK, target, seed);
    }

    private static double held(
            List<Multifidelity.Corrected> results,
            Function<Multifidelity.Corrected, WithErrors> statistic,
            double[] truth) {
        return results.stream()
                .map(statistic)
                .mapToDouble(errors -> Doubles.mean(
                        CELLS,
                        i -> Math.abs(errors.values()[i] - truth[i]) <= Numbers.NORMAL_95 * errors.errors()[i] ? 1 : 0))
                .average()
                .orElseThrow();
    }

    private static double largestError(Multifidelity.Corrected result) {
        return Arrays.stream(result.mean().errors()).max().orElseThrow();
    }

    @Test
    void aWrongSurrogateLeavesNoBiasAndTheBarsHold() {
        int seeds = 300;
        List<Multifidelity.Corrected> results = LongStream.range(0, seeds)
                .mapToObj(seed -> run(WRONG, new Multifidelity.Goal(48, 0, 0, "", 0.25, 0), seed))
                .toList();
        assertThat(results).allMatch(result -> result.solves() == 48);
        // Three standard deviations of a share of 0.95 among so many seeds.
        assertThat(held(results, Multifidelity.Corrected::mean, MEAN)).isBetween(0.912, 0.988);
        assertThat(held(results, Multifidelity.Corrected::variance, VARIANCE)).isBetween(0.912, 0.988);
        assertThat(held(results, result -> result.chances().get(0), CHANCE)).isGreaterThan(0.93);
        assertThat(Math.abs(Doubles.mean(seeds, k -> results.get(k).variance().values()[0]) - VARIANCE[0]))
                .isLessThan(3 * results.get(0).variance().errors()[0] / Math.sqrt(seeds));
    }

    @Test
    void aBetterSurrogateGetsMoreOfTheWork() {
        Multifidelity.Goal target = new Multifidelity.Goal(0, 1000, 0, "", 0.05, 0);
        Multifidelity.Corrected good = run(GOOD, target, 1);
        Multifidelity.Corrected wrong = run(surrogateOf("x + a + b^2 + 0.3*sin(40*a*b)"), target, 1);
        assertThat(good.draws()).isGreaterThan(wrong.draws());
        assertThat(largestError(good)).isLessThan(largestError(wrong));
        assertThat(List.of(good, wrong))
                .allMatch(corrected -> Math.abs(corrected.solves() + 0.05 * corrected.draws() - 950) <= 50);
    }

    @Test
    void aToleranceIsMetWithLittleToSpare() {
        for (double tolerance : new double[] {1e-3, 1e-4}) {
            Multifidelity.Corrected result = run(GOOD, new Multifidelity.Goal(0, 1 << 20, tolerance, "", 0.05, 0), 1);
            assertThat(largestError(result)).isBetween(tolerance / 4, tolerance);
            assertThat(Math.abs(result.mean().values()[0] - MEAN[0])).isLessThan(4 * tolerance);
        }
    }

    @Test
    void wavesChangeNoBit() {
        Multifidelity.Goal target = new Multifidelity.Goal(3000, 0, 0, "", 4000, 1e7);
        Multifidelity.Corrected single = run(GOOD, target, 1, term -> {
            PartialSum partial = PartialSum.NONE;
            while (partial.units() < term.units()) {
                partial = term.advance(PROBLEM, Workers.local(PROBLEM), partial, 1);
            }
            return partial;
        });
        assertThat(single).usingRecursiveComparison().isEqualTo(run(GOOD, target, 1));
    }
}
