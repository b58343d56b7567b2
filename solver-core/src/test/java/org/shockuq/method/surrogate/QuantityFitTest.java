package org.shockuq.method.surrogate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.fit.Nodes;
import org.shockuq.formula.Formula;
import org.shockuq.model.Workers;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.Distribution;
import org.shockuq.random.Seeds;
import org.shockuq.surrogate.Effort;

class QuantityFitTest {
    /** The state stays at the sum of five inputs, which is too many for any node to be near. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "u^4; true",
                "2*abs(u)^3 + max(u, 0); true",
                "if(u > 0, exp(2*u), u^2)/3; true",
                "u^3; false",
                "u^2 - 1; false"
            })
    void aFitIsNegativeOnlyIfItsFormulaCanBe(String formula, boolean neverNegative) {
        Problem.Builder builder = Examples.burgers(0, 1, 8)
                .initial("u", "a + b + c + d + f")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .times(0.01);
        List.of("a", "b", "c", "d", "f").forEach(name -> builder.random(name, new Distribution.Normal(0, 0.5)));
        Quantity.Place mean = Quantity.Place.of(Quantity.Space.MEAN);
        Problem problem = builder.quantities(
                        List.of(new Quantity("q", Formula.parse(formula), mean, Quantity.Time.OUTPUTS, 0)), 0)
                .build();
        int at = problem.shape().size();
        Nodes nodes = Nodes.forRegression(problem.inputs(), 64, 1);
        double[][] values = Arrays.stream(nodes.points())
                .map(point -> new double[] {Examples.solve(problem, point)[at]})
                .toArray(double[][]::new);

        double[][] fitted = SurrogateStrategy.of(problem, SurrogateSettings.automatic("fit"), Effort.Freedom.none(64))
                .quantities(
                        nodes,
                        new QuantityValues(problem, nodes.points(), values),
                        Workers.local(problem),
                        Examples.reference(problem, Seeds.Use.CHECK))
                .apply(new LineSurrogate(List.of()))
                .quantities(problem)
                .solve(problem, Examples.fresh(problem, 500));

        assertThat(Arrays.stream(fitted).allMatch(solution -> solution[at] >= 0))
                .isEqualTo(neverNegative);
    }
}
