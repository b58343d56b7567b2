package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** A run's error bars against values that are known. */
class TotalErrorTest {
    private static final Result MC = Result.MC;

    /** A pulse keeps its height a, and the cells flatten it by a quarter. */
    private static final String PULSE = """
            equation { name = scalar, flux = u }, domain { left = 0, right = 2, cells = 100 }, time.end = 1
            random.a { type = uniform, lower = 0.9, upper = 1.1 }, initial.u = "a*exp(-((x - 0.2)/0.04)^2)"
            boundary { left = outflow, right = outflow }, methods = mc, mc { samples = 64, sampler = sobol }, estimate.solves = 8
            quantities {
              peak { of = u, at = 0.8, time = max, thresholds = [0.88, 1.05] }
              alarm { of = "u > 0.89", at = 0.8, time = first }
              highest { of = u, time = max }
            }
            """;

    @TempDir
    private Path folder;

    private Shell run(String text, String... settings) throws IOException {
        Path file = Files.writeString(folder.resolve("case.conf"), text);
        return Shell.call(Stream.concat(
                        Stream.of("run", file, "--out", folder.resolve("run")),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    private Rows table(Result result, String name) {
        return Shell.open(folder.resolve("run")).rows(result, name);
    }

    private void assertPeak(Result result, double most) {
        Rows peak = table(result, "quantities.csv").where("quantity", "peak");
        double error = 1 - peak.numbers("mean")[0];
        assertThat(error).isGreaterThan(0.1);
        assertThat(peak.numbers("grid_error")[0]).isBetween(error, most * error);
        assertThat(peak.numbers("total_error")[0]).isGreaterThan(peak.numbers("grid_error")[0]);
    }

    @Test
    void aPeakThatTheCellsFlatten() throws IOException {
        Shell shell = run(PULSE, "methods=mc,collocation,mlmc,mfmc", "collocation.nodes=16")
                .succeeded();
        for (String method : List.of("mc", "collocation", "mlmc", "mfmc")) {
            Result result = new Result(method, Result.Provenance.STATISTICS, 0);
            assertPeak(result, 2);
            assertThat(table(result, "quantities.csv")
                            .where("quantity", "alarm")
                            .numbers("probability_upper")[0])
                    .isGreaterThan(0.99);
            if (!"mlmc".equals(method)) {
                Rows tail = table(result, "quantity-exceedance.csv");
                assertThat(tail.numbers("upper")[0]).isLessThan(0.25);
                assertThat(tail.numbers("total_upper")[0]).isGreaterThan(0.99);
                assertThat(tail.numbers("total_upper")[1]).isGreaterThan(0.25);
            }
        }
        assertThat(shell.out()).contains("above 0.88: 0% (0% to 100%)");
        RunFolder run = Shell.open(folder.resolve("run"));
        assertThat(run.field(MC, FieldFile.STATISTICS, "highest_grid_error", 0, 100)[40])
                .isGreaterThan(1 - run.field(MC, FieldFile.STATISTICS, "highest_mean", 0, 100)[40]);
    }

    @Test
    void theSameInAPlaneFromTwoSolves() throws IOException {
        run(
                        PULSE,
                        "equation.flux=[u,0]",
                        "domain={bottom=0,top=1,cells=[100,4]}",
                        "boundary={bottom=periodic,top=periodic}",
                        "quantities.peak.at=[0.8,0.5]",
                        "quantities.alarm=null",
                        "estimate={solves=2,refinement=2}")
                .succeeded();
        assertPeak(MC, 3);
        assertThat(Shell.open(folder.resolve("run")).summary().of(MC).warnings())
                .anyMatch(warning -> warning.contains("too few cells"));
    }

    @Test
    void withNoFinerGridTheRunSaysWhatItsErrorsLack() throws IOException {
        assertThat(run(PULSE, "estimate.refinement=1").succeeded().out())
                .contains("The grid's error is unknown for peak");
        assertThat(table(MC, "quantities.csv").numbers("total_error")).containsOnly(Double.NaN);
    }

    @Test
    void aQuantileNeedsASampleBeyondIt() throws IOException {
        assertThat(run(PULSE, "mc.samples=8", "output.quantiles=[0.75,0.99]")
                        .succeeded()
                        .out())
                .contains("8 samples cannot support the 99% quantile", "at least 100");
        Rows peak = table(MC, "quantity-quantiles.csv").where("quantity", "peak");
        assertThat(peak.numbers("value")[0]).isBetween(0.6, 0.9);
        assertThat(peak.numbers("value")[1]).isNaN();
    }

    /** a sin x has broken by t = 1 only if a > 1. */
    @Test
    void aShockThatIsAboutToForm() throws IOException {
        run("""
                equation.name = burgers, domain { left = 0, right = "2*pi", cells = 100 }, time.end = 1, initial.u = "a*sin(x)"
                random.a { type = uniform, lower = 0.8, upper = 1.05 }, boundary { left = periodic, right = periodic }
                methods = mc, mc { samples = 1024, sampler = sobol }
                """).succeeded();
        assertThat(table(MC, "shocks.csv").numbers("total_lower")[0]).isBetween(0.1, 0.2);
    }

    /** For exp(αa + βb), the first-order index of a is (e^α² − 1)/(e^(α² + β²) − 1), and the total is 1 less that of b. */
    @Test
    void theIndicesOfASkewedAndOfARareQuantity() throws IOException {
        run("""
                equation { name = scalar, flux = u }, domain { left = 0, right = 1, cells = 8 }, time.end = 0.01, initial.u = a
                random { a { type = normal, sigma = 1 }, b { type = normal, sigma = 1 }, c { type = normal, sigma = 1 } }
                boundary { left = periodic, right = periodic }, methods = mc, mc.samples = 2048
                quantities { skew { of = "exp(1.4*u + 0.9*b)", at = 0.5 }, rare { of = "max(0, u + 0.5*b - 2.5)", at = 0.5 } }
                """).succeeded();
        double[] first = Doubles.map(new double[] {1.96, 0.81, 0}, square -> Math.expm1(square) / Math.expm1(2.77));
        Map<String, double[]> truth =
                Map.of("first_order", first, "total", new double[] {1 - first[1], 1 - first[0], 0});
        Rows skew = table(MC, "quantity-sobol.csv").where("quantity", "skew");
        truth.forEach((column, values) -> IntStream.range(0, 3).forEach(input -> {
            double error = skew.numbers(column + "_stderr")[input];
            assertThat(error).isLessThan(0.04);
            assertThat(skew.numbers(column)[input]).isCloseTo(values[input], within(3 * error));
        }));
        assertThat(table(MC, "quantity-sobol.csv").where("quantity", "rare").numbers("total")[2])
                .isZero();
    }

    @Test
    void aMeanFromDifferencesIsNoImpossibleValue() throws IOException {
        run("""
                equation { name = shallow-water, bed = "0.5*exp(-((x - 50)/2)^2)", manning = 0.02 }, time.end = 40
                domain { left = 0, right = 100, cells = 100 }, random.level { type = uniform, lower = 0.2, upper = 0.7 }
                initial { surface = "if(x < 25, level, 0)", hu = 0 }, boundary { left = wall, right = wall }
                quantities { deep { of = h, time = max }, wet { of = "h > 0.01" } }
                methods = [mlmc, mfmc], mc.samples = 64, collocation.nodes = 16, estimate { solves = 8, refinement = 1 }
                """).succeeded();
        for (String method : List.of("mlmc", "mfmc")) {
            for (String name : List.of("h_mean", "deep_mean", "wet_mean")) {
                double[] means = Shell.open(folder.resolve("run"))
                        .field(new Result(method, Result.Provenance.STATISTICS, 0), FieldFile.STATISTICS, name, 0, 100);
                assertThat(Arrays.stream(means).boxed()).allMatch(mean -> mean >= 0 && mean <= 1);
            }
        }
    }

    @Test
    void aFieldWithFewTermsSaysWhatItLacks() throws IOException {
        assertThat(run(
                                PULSE,
                                "random.a={type=gaussian-field,lower=null,upper=null,sigma=1,length=0.1,terms=3}",
                                "quantities=null")
                        .succeeded()
                        .out())
                .contains("random.a: with 3 terms, 72.5% of its variance is left out");
    }

    @Test
    void keysThatNothingUsesAreNamed() throws IOException {
        assertThat(run(PULSE, "random.b={type=normal,sigma=1}", "collocation.nodes=16", "mc.quantity=peak")
                        .succeeded()
                        .out())
                .contains("random.b has no effect", "collocation.nodes has no effect", "mc.quantity has no effect")
                .doesNotContain("random.a has");
    }

    /** It comes at t = 1/a, where a passes 0.998. */
    @Test
    void theQuantilesOfARareArrival() throws IOException {
        run("""
        equation { name = scalar, flux = u }, domain { left = 0, right = 1, cells = 4 }, time.end = 1.002, initial.u = 0
        random.a { type = uniform, lower = 0, upper = 1 }, boundary { left = outflow, right = outflow }
        quantities.late { of = "a*t > 1", at = 0.5, time = first }, methods = mc, mc { samples = 32768, sampler = sobol }
        """).succeeded();
        assertThat(table(MC, "quantities.csv").numbers("q05")[0]).isCloseTo(1.0001, within(1e-4));
        assertThat(table(MC, "quantities.csv").numbers("q95")[0]).isCloseTo(1.0019, within(1e-4));
    }

    /** The shock passes the gauge if a > 1.16, which has a chance of 0.383%. */
    @Test
    void anArrivalThatNoneOfTheChecksSolvesComesNear() throws IOException {
        run("""
                equation.name = burgers, domain { left = 0, right = 1, cells = 50 }, time.end = 0.5, initial.u = "a*(0.1 < x < 0.5)"
                random.a { type = normal, mean = 1, sigma = 0.06 }, boundary { left = outflow, right = outflow }
                quantities.late { of = "u > 0.5", at = 0.79, time = first }, methods = mc, mc { samples = 16384, sampler = sobol }
                """).succeeded();
        Rows late = table(MC, "quantities.csv");
        assertThat(0.00383).isBetween(late.numbers("probability_lower")[0], late.numbers("probability_upper")[0]);
    }

    /** The event has a chance of 0.1%. */
    @Test
    void anEventThatNoSampleShowsIsNotCalledImpossible() throws IOException {
        Shell shell = run("""
                equation { name = scalar, flux = u }, domain { left = 0, right = 1, cells = 16 }, time.end = 0.01, initial.u = a
                random.a { type = uniform, lower = 0, upper = 1 }, boundary { left = periodic, right = periodic }
                quantities { when { of = "u > 0.999", at = 0.5, time = first }, over { of = "u > 0.999", at = 0.5 } }
                quantities.loss { of = "1000*(u > 0.999)", at = 0.5 }, methods = [mc, mlmc], mc.samples = 32
                """).succeeded();
        for (String method : List.of("mc", "mlmc")) {
            Rows rows = table(new Result(method, Result.Provenance.STATISTICS, 0), "quantities.csv");
            assertThat(rows.where("quantity", "when").numbers("probability_upper")[0])
                    .isGreaterThan(0.001);
            assertThat(rows.where("quantity", "over").numbers("total_error")[0]).isGreaterThan(0.001);
        }
        assertThat(shell.out()).contains("is the same in all the samples");
    }

    @Test
    void landThatHasDriedIsNotWet() throws IOException {
        run("""
                equation { name = shallow-water, source.h = "-k" }, domain { left = 0, right = 100, cells = 8 }, time.end = 2500
                random.k { type = uniform, lower = 5e-5, upper = 1e-4 }, initial { h = 0.1, hu = 0 }, boundary { left = wall, right = wall }
                quantities.depth { of = h, at = 50, thresholds = [0] }, output.thresholds = [0], methods = mc, mc.samples = 8
                """).succeeded();
        assertThat(table(MC, "quantity-exceedance.csv").numbers("probability")).containsOnly(0);
        assertThat(table(MC, "exceedance.csv").numbers("probability")).containsOnly(0);
    }
}
