package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.equation.Equation;
import org.shockuq.equation.States;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.preflight.InputTails;
import org.shockuq.problem.Problem;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;

/** The keys of beds, series, systems, quantities and laws. */
class StudyKeysTest {
    private static final String RIVER = """
            equation.name = shallow-water, domain { left = 0, right = 10, cells = 20 }, time.end = 4, methods = mc
            initial { h = 1, hu = 0 }, boundary { left = wall, right = wall }
            random { a { type = uniform, lower = 1, upper = 3 }, b { type = normal, sigma = 1 }, c { type = normal, sigma = 1 } }
            """;
    private static final Map<String, String> FILES = Map.of(
            "flow.csv",
            "Time (s);hu\n0;0\n1;0,2\n4;0,2\n",
            "short.csv",
            "t [s],hu [m2/s]\n0,1\n3,1\n",
            "bed.csv",
            "x,z\n0,0\n10,0.5\n",
            "seen.csv",
            "Yearly peaks\nyear,peak\n2001,4\n2002,8\n",
            "gap.csv",
            "x,z\n0,0\n5,-9999\n10,1\n",
            "list.txt",
            "4\n8\n",
            "summed.csv",
            "year,peak\n2001,4\nTotal,4\n",
            "spoilt.csv",
            "peak\nn/a\n8\n");

    /** An equation as a user's jar would hold it. */
    public static final class Drift implements Equation {
        @Override
        public List<String> variables() {
            return List.of("h");
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(new Parameter("speed", Formula.parse("a*if(x < 5, 2, 1)"), 0));
        }

        @Override
        public void evaluate(States states) {
            for (int i = 0; i < states.count(); i++) {
                states.fastest()[i] = states.parameters()[0][i];
                states.flux()[0][i] = states.fastest()[i] * states.conserved()[0][i];
            }
        }
    }

    private static Plan read(String more) {
        FileSource source =
                (file, key) -> FILES.getOrDefault(file.text(), RIVER + more).getBytes(UTF_8);
        Plan plan = Catalogue.STANDARD.read(new CaseReader(new Location("case.conf"), List.of(), source));
        Workload.of(plan);
        Plan resolved = Catalogue.STANDARD.read(plan.text());
        assertThat(resolved.fingerprint()).isEqualTo(plan.fingerprint());
        return resolved;
    }

    private static double[] solve(String more) {
        Problem problem = read(more).runCase().problem();
        return new FullSolver(problem).solve(problem, problem.inputs().median())[0];
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "boundary.left { file = flow.csv }|10.7",
                "boundary.left { hu { file = flow.csv } }|10.7",
                "define.Q { file = flow.csv }, boundary.left { hu = \"a*Q\" }|11.4",
                "define.rain { file = flow.csv }, equation.source.h = \"rain*(x < 1.25)\"|10.875",
                "equation.bed { file = bed.csv }, initial { h = null, surface = 1 }|7.5",
                "define.ground { file = bed.csv }, equation.bed = \"ground + a/10\", initial.h = \"1 - bed\"|5.5",
                "random.a = null, random.a { type = empirical, file = seen.csv }, initial.h = a|80",
                "random.a = null, random.a { type = empirical, file = list.txt, upper = 5 }, initial.h = a|40",
                "correlation = [{ between = [b, C], value = -0.5 }]|10"
            })
    void filesGiveTheVolumeThatTheyShould(String more, double volume) {
        assertThat(Arrays.stream(solve(more), 0, 20).sum() / 2).isCloseTo(volume, within(1e-10));
    }

    @Test
    void aUsersClassMayHaveACoefficientThatVariesInSpace() {
        double[] state = solve("equation { name = null, class = \"" + Drift.class.getName()
                + "\" }, initial.hu = null, boundary { left = 1, right = outflow }, time.end = 20");
        assertThat(new double[] {state[2], state[17]}).containsExactly(new double[] {1, 2}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "boundary.left { file = short.csv }|boundary.left.file: ends at t = 3",
                "quantities.q { of = h, at = 11 }|quantities.q.at: has a point at x = 11, outside",
                "quantities.q { of = depth }|quantities.q.of: uses the unknown name 'depth'",
                "quantities.q { of = h, at = 1, space = max }|are both set",
                "quantities.a { of = h }|quantities.a: has the name of",
                "correlation = [{ between = [a, b], value = 0.9 }, { between = [b, c], value = 0.9 }]|correlation: is impossible among a, b, c",
                "correlation { between = [a, d], value = 0.5 }|correlation: names 'd'",
                "define { p = q, q = \"2*p\" }|depends on itself",
                "define.w = x, equation.bed = w_x|equation.bed: uses a derivative",
                "equation.source = 1|Write source { hu = ... }",
                "equation.manning = \"x - 5\"|equation.manning: is -4.75 near x = 0.25",
                "equation.gravity = x|equation.gravity: uses 'x'",
                "initial.surface = 2|gives both h and surface",
                "boundary.left { hu = 1, velocity = 1 }|gives both hu and velocity",
                "boundary.left { h = -1 }|boundary.left: the state is not physical",
                "random.d { type = empirical, file = summed.csv }|line 3 is labelled 'Total'",
                "random.d { type = empirical, file = spoilt.csv }|line 2, column 'peak' holds 'n/a'",
                "equation.bed { file = gap.csv }|line 3 holds -9999",
                "define.w = h, quantities.q.of = w_x|takes the derivative of something that depends on the state",
                "random.b.lower = 9|random.b.lower: leaves next to nothing",
                "equation { name = null, class = java.lang.String }|does not implement",
                "equation { name = system, variables = [h, hu], flux { h = hu, hu = \"-h\" }, reflected = hu }|not hyperbolic",
                "equation { name = system, variables = [h, hu], flux { h = hu, hu = h }, reflected = hu, speed = 0.5 }|below the true wave speed 1",
                "equation { name = system, variables = [h, hu], flux { h = hu } }|equation.flux.hu: is missing"
            })
    void aFaultNamesItsCause(String more, String message) {
        assertThatThrownBy(() -> read(more)).isInstanceOf(BadSetting.class).hasMessageContaining(message);
    }

    /** A depth of 1 + 0.3 b is negative below b = −3.33, which has the chance 1/2330. */
    @Test
    void aTailThatReachesANegativeDepthIsNamedWithItsMend() {
        String depth = "initial.h = \"1 + 0.3*b\"";
        assertThat(InputTails.warnings(read(depth).runCase().problem(), 10_000))
                .singleElement()
                .asString()
                .contains(
                        "random.b: below -3.3",
                        "1 sample of 2300",
                        "depth must not be negative",
                        "Set random.b.lower = -3");
        // A depth of 1 + 0.3 (b + c) is negative beyond 2.36 deviations of the sum, which has the chance 1/109.
        assertThat(InputTails.warnings(
                        read("random.a.upper = 1, initial.h = \"1 + 0.3*(b + c)\"")
                                .runCase()
                                .problem(),
                        10_000))
                .last()
                .asString()
                .contains("random: near", "1 sample of 110");
        assertThat(InputTails.warnings(
                        read(depth + ", random.b.lower = -3").runCase().problem(), 10_000))
                .isEmpty();
        assertThat(InputTails.warnings(
                        read("random.g { type = gaussian-field, sigma = 0.3, length = 2 }, initial.h = \"1 + g\"")
                                .runCase()
                                .problem(),
                        10_000))
                .singleElement()
                .asString()
                .contains("random.g: where this field is 3.");
    }
}
