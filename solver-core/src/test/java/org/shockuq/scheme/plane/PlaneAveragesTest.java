package org.shockuq.scheme.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.scheme.plane.Planes.total;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Examples;
import org.shockuq.equation.Burgers;
import org.shockuq.problem.Problem;
import org.shockuq.random.MeasuredField;
import org.shockuq.scheme.Grid;

/** The initial state's integral against the areas of its shapes. */
class PlaneAveragesTest {
    private static Problem problem(String state) {
        return Problem.of(new Burgers(), new Grid(0, 1, 20), new Grid(0, 1, 25))
                .random("a", Examples.uniform(0.4, 0.6))
                .random("b", Examples.uniform(0.4, 0.6))
                .initial("u", state)
                .times(0)
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(x < a && y < b, 1, 0)/(a*b)                             | 1e-12
            if(y < b + 0.3*(x - a), 1, 0)/(b + 0.3*(0.5 - a))          | 1e-12
            if((x - a)^2 + (y - b)^2 < 0.09, 1, 0)/(0.09*pi)           | 1e-6
            if((x - a)^2 + (y - b)^2 < 1e-6, 1, 0)/(1e-6*pi)           | 1e-4
            if(sqrt((x - a)^2 + (y - b)^2) < 0.01, 1, 0)/(1e-4*pi)     | 1e-4
            if(abs(y - b) < 1e-5, 1, 0)/2e-5                           | 1e-8
            if(abs(x - a) < 1e-4 && abs(y - b) < 1e-4, 1, 0)/4e-8      | 1e-8
            exp(-((x - a)^2 + (y - b)^2)/1e-6)/(1e-6*pi)               | 1e-4
            """)
    void aShapeKeepsItsMassWhereverItLies(String unitMass, double tolerance) {
        Problem problem = problem(unitMass);
        List<double[]> points = new ArrayList<>(List.of(Examples.fresh(problem, 12)));
        // On a corner of four cells, and on a cell's centre.
        points.addAll(List.of(new double[] {0.5, 0.52}, new double[] {0.525, 0.5}));
        for (double[] point : points) {
            assertThat(total(problem, Examples.solve(problem, point), 0, 0))
                    .as(Arrays.toString(point))
                    .isCloseTo(1, within(tolerance));
        }
    }

    @Test
    void anInterfaceFollowsAFieldByLessThanACell() {
        MeasuredField slope = MeasuredField.certain(new double[] {0, 1}, new double[] {0.001, 0.005});
        for (boolean overX : new boolean[] {true, false}) {
            Problem problem = Problem.of(new Burgers(), new Grid(0, 1, 20), new Grid(0, 1, 25))
                    .random("g", overX ? slope : slope.overY())
                    .initial("u", overX ? "if(y < 0.5 + g, 1, 0)" : "if(x < 0.5 + g, 1, 0)")
                    .times(0)
                    .build();
            assertThat(total(problem, Examples.solve(problem), 0, 0)).isCloseTo(0.503, within(1e-12));
        }
    }
}
