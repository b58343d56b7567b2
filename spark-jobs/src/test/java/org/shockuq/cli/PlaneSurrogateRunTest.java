package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.surrogate.PlaneSurrogate;
import org.shockuq.run.method.Catalogue;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** Surrogates in two dimensions, and mfmc, through the commands. */
class PlaneSurrogateRunTest {
    private static final Result COLLOCATION = new Result("collocation", Result.Provenance.SURROGATE, 0);
    private static final Result MFMC = new Result("mfmc", Result.Provenance.STATISTICS, 0);
    private static final int CELLS = 24 * 16;

    /** Nothing moves, so a cell's average is x + a + 2b at its centre, for a and b uniform on [0, 1]. */
    private static final String STILL = """
            equation { name = scalar, flux = [0, 0] }
            domain { left = 0, right = 3, bottom = -1, top = 1, cells = [24, 16] }
            time.end = 1
            random.a { type = uniform, lower = 0, upper = 1 }
            random.b { type = uniform, lower = 0, upper = 1 }
            initial.u = "x + a + 2*b"
            boundary { left = outflow, right = outflow, bottom = outflow, top = outflow }
            quantities {
              total { of = u, space = integral, thresholds = [15] }
              highest { of = u, time = max }
            }
            output.thresholds = [3]
            methods = [collocation, mfmc]
            mc.samples = 256
            """;

    @TempDir
    private Path folder;

    private static double x(int cell) {
        return (cell % 24 + 0.5) / 8;
    }

    /** P(a + 2b > s). */
    private static double above(double s) {
        double rest = Numbers.clamp(3 - s, 0, 3);
        return rest < 1 ? rest * rest / 4 : rest < 2 ? rest / 2 - 0.25 : 1 - (3 - rest) * (3 - rest) / 4;
    }

    @Test
    void everyOutputHasItsAnalyticValue() throws IOException {
        Path out = folder.resolve("run");
        Shell.call("run", Files.writeString(folder.resolve("still.conf"), STILL), "--out", out)
                .succeeded();
        RunFolder run = Shell.open(out);
        assertThat(run.field(MFMC, FieldFile.STATISTICS, "u_mean", 0, CELLS))
                .containsExactly(Doubles.of(CELLS, cell -> x(cell) + 1.5), within(5e-3));
        assertThat(run.field(MFMC, FieldFile.STATISTICS, "u_variance", 0, CELLS))
                .containsExactly(Doubles.of(CELLS, cell -> 5.0 / 12), within(0.01));
        assertThat(run.field(MFMC, FieldFile.STATISTICS, "u_above_3", 0, CELLS))
                .containsExactly(Doubles.of(CELLS, cell -> above(3 - x(cell))), within(0.03));
        // The integral is 9 + 6(a + 2b).
        Rows chance = run.rows(MFMC, "quantity-exceedance.csv");
        assertThat(0.75).isBetween(chance.numbers("lower")[0], chance.numbers("upper")[0]);
        assertThat(run.field(COLLOCATION, FieldFile.STATISTICS, "u_total_b", 0, CELLS))
                .containsExactly(Doubles.of(CELLS, cell -> 0.8), within(0.02));
        assertThat(run.field(COLLOCATION, FieldFile.STATISTICS, "highest_first_order_a", 0, CELLS))
                .containsExactly(Doubles.of(CELLS, cell -> 0.2), within(0.02));
        Path inputs = Files.writeString(folder.resolve("inputs.csv"), "a,b\n0.25,0.5\n");
        assertThat(sampled(out, inputs)).containsExactly(Doubles.of(CELLS, cell -> x(cell) + 1.25), within(1e-3));
        assertThat(sampled(out, inputs, "--quantities")[0]).isCloseTo(16.5, within(0.01));
        assertThat(out.resolve("report.html")).content().contains("Total Sobol index", "mfmc");
    }

    @Test
    void mfmcMeetsAToleranceOnAFirstTimeThatSeldomComes() throws IOException {
        // u = t − a passes 0 at t = a, which is before the end for a quarter of the inputs.
        String rising = """
                equation { name = scalar, flux = 0, source = 1 }
                domain { left = 0, right = 1, cells = 8 }
                time.end = 1
                random.a { type = uniform, lower = 0, upper = 4 }
                initial.u = "-a"
                boundary { left = outflow, right = outflow }
                quantities.arrival { of = "u > 0", at = 0.5, time = first }
                methods = [mfmc]
                mc { quantity = arrival, tolerance = 0.002 }
                """;
        Path out = folder.resolve("run");
        Shell.call("run", Files.writeString(folder.resolve("rising.conf"), rising), "--out", out)
                .succeeded();
        Rows arrival = Shell.open(out).rows(MFMC, "quantities.csv");
        assertThat(arrival.numbers("mean_stderr")[0]).isLessThanOrEqualTo(0.002);
        assertThat(arrival.numbers("mean")[0]).isCloseTo(0.5, within(0.006));
        assertThat(arrival.numbers("probability")[0]).isCloseTo(0.25, within(0.002));
    }

    private static double[] sampled(Path run, Path inputs, String... flags) {
        return Shell.call(Stream.concat(
                                Stream.of("sample", run, "--method", "collocation", "--inputs", inputs),
                                Arrays.stream(flags))
                        .toArray())
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void aStoredSurrogateOfFormatOneGivesTheRealisationThatItsRunStored() throws IOException {
        Path stored = Path.of("src/test/resources/fields-1");
        RunFolder run = Shell.open(stored);
        assertThat(((PlaneSurrogate) run.surrogate(COLLOCATION).orElseThrow())
                        .fields()
                        .get(0)
                        .motion())
                .isNotNull();
        double[] point = Catalogue.STANDARD.read(run).runCase().sampler().point(0);
        Path inputs = Files.writeString(folder.resolve("inputs.csv"), "a\n" + point[0] + "\n");
        assertThat(sampled(stored, inputs))
                .containsExactly(
                        run.rows(COLLOCATION, "realisations.csv")
                                .where("sample", "0")
                                .numbers("value"),
                        within(1e-10));
    }

    @Test
    void partitionsChangeNoByteOfAnyMethod() {
        for (int partitions : new int[] {1, 5}) {
            Shell.run(
                            "radial-dam-break",
                            folder.resolve("run" + partitions),
                            "domain.cells=[20, 16]",
                            "methods=[dbfe, gpc, mfmc]",
                            "surrogate.alignment=always",
                            "mc.samples=20",
                            "estimate.solves=8",
                            "output.sobol=false",
                            "--partitions=" + partitions)
                    .succeeded();
        }
        assertThat(Shell.open(folder.resolve("run1")).summary().files())
                .containsKeys("dbfe/surrogate.bin.gz", "gpc/statistics.nc", "mfmc/statistics.nc")
                .isEqualTo(Shell.open(folder.resolve("run5")).summary().files());
    }
}
