package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.run.method.Catalogue;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** Quantities through a whole run. */
class QuantityRunTest {
    private static final double G = 9.81;
    private static final String RITTER = """
            equation.name = shallow-water
            domain { left = 0, right = 10, cells = 400 }
            time.end = 6
            random.d { type = uniform, lower = 0.004, upper = 0.006 }
            initial { h = "if(x < 5, d, 0)", hu = 0 }
            boundary { left = wall, right = wall }
            quantities {
              Peak { of = h, at = 6, time = max, thresholds = 0.0008 }
              arrival { of = "h > 0.0004", at = 6.55, time = first }
              deepest { of = h, time = max }
            }
            mc { samples = 512, sampler = sobol }
            """;

    @TempDir
    private Path folder;

    private Shell run(String text, String out, String... flags) throws IOException {
        Files.writeString(folder.resolve("case.conf"), text);
        return Shell.call(Stream.concat(
                                Stream.of("run", folder.resolve("case.conf"), "--out", folder.resolve(out)),
                                Stream.of(flags))
                        .toArray())
                .succeeded();
    }

    /** Ritter's depth one metre from the dam at t = 6, and the time at which it passes 0.0004 further on. */
    private static double peak(double depth) {
        return 4 * Math.pow(Math.sqrt(G * depth) - 1.0 / 12, 2) / (9 * G);
    }

    private static double arrival(double depth) {
        return 1.55 / (2 * Math.sqrt(G * depth) - 3 * Math.sqrt(G * 0.0004));
    }

    @Test
    void everyMethodGivesRittersPeakAndArrivalTime() throws IOException {
        run(RITTER + "methods = [mc, mlmc, dbfe, gpc, collocation]", "run");
        RunFolder run = Shell.open(folder.resolve("run"));
        double least = Math.pow((1.55 / 6 + 3 * Math.sqrt(G * 0.0004)) / 2, 2) / G;
        for (Result result : Catalogue.STANDARD.read(run.caseText()).runCase().answers()) {
            Rows peak = run.rows(result, "quantities.csv").where("quantity", "Peak");
            Rows arrival = run.rows(result, "quantities.csv").where("quantity", "arrival");
            assertThat(peak.numbers("mean")[0])
                    .isCloseTo(Doubles.mean(1000, k -> peak(0.004 + 2e-6 * (k + 0.5))), withinPercentage(1.5));
            assertThat(arrival.numbers("probability")[0]).isCloseTo((0.006 - least) / 0.002, within(0.06));
            assertThat(arrival.numbers("mean")[0])
                    .isCloseTo(
                            Doubles.mean(1000, k -> arrival(least + (0.006 - least) * (k + 0.5) / 1000)),
                            withinPercentage(1.5));
            if (result.isSampled()) {
                assertThat(peak.numbers("q95")[0]).isCloseTo(peak(0.0059), withinPercentage(1.5));
                assertThat(arrival.numbers("q05")[0])
                        .isCloseTo(arrival(0.006 - 0.05 * (0.006 - least)), withinPercentage(1.5));
                // The peak is nearly linear in the depth, and so nearly uniform.
                assertThat(peak.numbers("skewness")[0]).isCloseTo(0, within(0.1));
                assertThat(peak.numbers("kurtosis")[0]).isCloseTo(1.8, within(0.05));
                assertThat(arrival.numbers("skewness")[0]).isNaN();
                Rows above = run.rows(result, "quantity-exceedance.csv");
                assertThat((0.006 - Math.pow(1.5 * Math.sqrt(G * 0.0008) + 1.0 / 12, 2) / G) / 0.002)
                        .isBetween(above.numbers("lower")[0], above.numbers("upper")[0]);
                double[] times = Arrays.stream(
                                run.rows(result, "quantity-samples.csv").numbers("arrival"))
                        .filter(Double::isFinite)
                        .toArray();
                double mean = Arrays.stream(times).average().orElseThrow();
                assertThat(arrival.numbers("variance")[0])
                        .isCloseTo(
                                Arrays.stream(times)
                                                .map(t -> (t - mean) * (t - mean))
                                                .sum()
                                        / (times.length - 1),
                                withinPercentage(1e-6));
            }
            assertThat(run.field(result, FieldFile.STATISTICS, "deepest_mean", 0, 400)[180])
                    .isCloseTo(0.005, withinPercentage(1));
        }
        Files.writeString(folder.resolve("in.csv"), "d\n0.0045\n");
        List<String> lines = Shell.call(
                        "sample",
                        folder.resolve("run"),
                        "--method",
                        "dbfe",
                        "--quantities",
                        "--inputs",
                        folder.resolve("in.csv"))
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(Double.parseDouble(lines.get(1).replace("0,Peak,,", "")))
                .isCloseTo(peak(0.0045), withinPercentage(1.5));
        assertThat(lines.get(2)).isEqualTo("0,arrival,,");
    }

    /** The total is a + 2b, so a has a fifth of its variance. */
    @Test
    void aToleranceMayAimAtAQuantityWhoseIndicesCostNoSolve() throws IOException {
        run("""
                equation.name = burgers, domain { left = 0, right = 1, cells = 8 }, time.end = 0.1
                random { a { type = normal, sigma = 1 }, b { type = normal, sigma = 1 } }
                initial.u = "a + 2*b", boundary { left = periodic, right = periodic }
                quantities.total { of = "u/100", space = integral }
                methods = mc, mc { tolerance = 3e-4, quantity = total }
                """, "run");
        RunFolder run = Shell.open(folder.resolve("run"));
        assertThat(run.summary().samples()).isBetween(5000L, 8192L);
        assertThat(run.rows(Result.MC, "quantity-sobol.csv").numbers("first_order"))
                .containsExactly(new double[] {0.2, 0.8}, within(0.01));
    }

    @Test
    void aFloodKeepsItsVolumeAndItsBytesUnderAnyPartitions() throws IOException {
        String flood = Files.readString(Path.of(Shell.CASES, "flood.conf"))
                + "domain.cells = [15, 6], mc.samples = 300, quantities.wet { of = \"h > 0.05\", time = first }";
        run(flood, "one", "--partitions=1");
        run(flood, "three", "--partitions=3");
        assertThat(Shell.tables(folder.resolve("one"))).isEqualTo(Shell.tables(folder.resolve("three")));
        RunFolder run = Shell.open(folder.resolve("one"));
        Rows samples = run.rows(Result.MC, "quantity-samples.csv");
        assertThat(samples.numbers("volume@30"))
                .containsExactly(Doubles.map(samples.numbers("level"), level -> 16 * 30 * level), within(1e-9));
        assertThat(run.rows(Result.MC, "quantities.csv")
                        .where("quantity", "peak")
                        .numbers("mean")[0])
                .isCloseTo(Arrays.stream(samples.numbers("peak")).average().orElseThrow(), within(1e-12));
        assertThat(run.field(Result.MC, FieldFile.STATISTICS, "deepest_mean", 0, 90)[30])
                .isCloseTo(Arrays.stream(samples.numbers("level")).average().orElseThrow(), within(0.01));
    }

    @Test
    void aSweepListsEachQuantityAcrossItsRuns() throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.conf"),
                RITTER + "methods = mc, mc.samples = 16, quantities.water { of = h, space = integral }");
        String out = Shell.call("sweep", file, "--out", folder.resolve("sweep"), "--vary", "initial.h=0.25,0.5")
                .succeeded()
                .out();
        assertThat(out).containsPattern("0.25 +water at t = 6 +mc +2.5 .*\n0.5 +water at t = 6 +mc +5 ");
        assertThat(folder.resolve("sweep/report.html")).content().contains("water at t = 6");
    }
}
