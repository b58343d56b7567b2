package org.shockuq.method.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.fit.Nodes;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Moments;
import org.shockuq.surrogate.line.ReprojectionSettings;

/** At t = 0 every surrogate must give back the inputs' own moments. */
class InitialMomentsTest {
    private static Stream<Ensemble> surrogates(Problem problem, int degree) {
        return Stream.of(
                        Dbfe.solve(problem, DbfeSettings.automatic(), 1).solution(),
                        new Gpc(degree, 0, 0).solve(problem, 1, (time, steps) -> {}),
                        Examples.collocated(problem))
                .map(solution -> Examples.finished(problem, solution, ReprojectionSettings.automatic())
                        .ensemble(problem));
    }

    @ParameterizedTest
    @CsvSource({"0,1,1 + 0.2*xi,0.04", "10,0.1,xi,0.01", "1e5,1e-5,xi,1e-10"})
    void aNormalInputKeepsItsVariance(double mean, double sigma, String formula, double variance) {
        Problem problem = Examples.burgers(0, 1, 8)
                .random("xi", new Distribution.Normal(mean, sigma))
                .initial("u", formula)
                .times(0)
                .build();
        Nodes rule = Nodes.gauss(problem.inputs(), 8);
        assertThat(surrogates(problem, 6)).allSatisfy(ensemble -> {
            double[][] u = ensemble.solve(problem, rule.points());
            double average = rule.mean(node -> u[node][3] - u[4][3]);
            assertThat(rule.mean(node -> Math.pow(u[node][3] - u[4][3] - average, 2)))
                    .isCloseTo(variance, withinPercentage(0.01));
        });
    }

    @Test
    void elevenInputsOfMixedLawsGiveTheirMean() {
        List<Distribution> laws = List.of(
                new Distribution.Normal(1, 0.2),
                Examples.uniform(0, 4),
                new Distribution.GammaLaw(3, 1),
                new Distribution.BetaLaw(2, 6, 0, 16),
                new Distribution.Lognormal(0, 0.1));
        Problem.Builder builder = Examples.burgers(0, 1, 8)
                .times(0)
                .initial("u", IntStream.range(0, 11).mapToObj(i -> "a" + i).collect(Collectors.joining(" + ")));
        IntStream.range(0, 11).forEach(i -> builder.random("a" + i, laws.get(i % 5)));
        Problem problem = builder.build();
        double[][] points = new Sampler(problem.inputs(), Sampler.Kind.SOBOL, 1).points(0, 8192);
        assertThat(surrogates(problem, 2))
                .allSatisfy(ensemble -> assertThat(
                                Moments.of(ensemble.solve(problem, points)).mean()[0])
                        .isCloseTo(1 + 2 * (10 + Math.exp(0.005)), within(0.01)));
    }
}
