package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Gdal;
import org.shockuq.casefile.Result;
import org.shockuq.data.Pixels;
import org.shockuq.math.Doubles;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** Whole runs of a site: a basin of 40 × 20 m with a house of 32 m², which an uncertain inflow fills. */
class SiteRunTest {
    private static final Result MC = Result.MC;
    private static final String BASIN = """
            define.ground.file = ground.asc, time.end = 10
            domain { like = ground, spacing = 2, crs = "EPSG:32633", solid = "abs(x - 400020) < 4 && abs(y - 5000010) < 2" }
            random.level { type = uniform, lower = 0.5, upper = 1.5 }
            equation { name = shallow-water, bed = ground }, initial { surface = level, hu = 0, hv = 0 }
            boundary { left = wall, right = wall, bottom = wall, top = wall }
            quantities {
              marks { of = surface, at.file = marks.csv, time = max, thresholds = [-9], observed.column = seen }
              deepest { of = h, time = max, thresholds = [1] }
            }
            mc { samples = 64, sampler = sobol }, estimate.refinement = 1
            """;

    @TempDir
    private Path folder;

    /** The ground is at 0, with a terrace at 1 and a bank at 3. */
    @BeforeEach
    void site() {
        Gdal.grid(
                folder.resolve("ground.asc"),
                new Pixels(400_000, 5_000_000, 1, 1, 40, 20),
                (x, y) -> x > 400_036 ? 3 : x > 400_030 ? 1 : 0);
        Gdal.write(
                folder.resolve("marks.csv"),
                "name,x,y,seen\n\"wall, west\",400015.9,5000010,1.1\nterrace,400033,5000005,1.9\nbank,400038,5000005,3.2\n");
        Gdal.write(folder.resolve("case.conf"), BASIN);
    }

    private Shell run(Path file, String... settings) {
        return Shell.call(Stream.concat(
                                Stream.of("run", file, "--out", folder.resolve("run")),
                                Arrays.stream(settings).map(setting -> "--set=" + setting))
                        .toArray())
                .succeeded();
    }

    private Shell run(String... settings) {
        return run(folder.resolve("case.conf"), settings);
    }

    private RunFolder results() {
        return Shell.open(folder.resolve("run"));
    }

    @Test
    void marksAreSetAgainstTheBandsAndADryOneSaysSo() {
        Shell shell = run();
        Rows rows = results().rows(MC, "observations.csv");
        assertThat(rows.distinct("quantity")).containsExactly("marks.wall, west", "marks.terrace", "marks.bank");
        assertThat(rows.numbers("probability")).containsExactly(new double[] {1, 0.5, 0}, within(0.04));
        assertThat(rows.numbers("mean")).containsExactly(new double[] {1, 1.25, Double.NaN}, within(0.04));
        assertThat(rows.numbers("q05")).containsExactly(new double[] {0.55, 1.025, Double.NaN}, within(0.05));
        assertThat(results().rows(MC, "quantity-exceedance.csv").numbers("probability"))
                .containsExactly(rows.numbers("probability"));
        assertThat(results().rows(MC, "quantities.csv").numbers("variance"))
                .containsExactly(new double[] {1.0 / 12, 1.0 / 48, Double.NaN}, within(0.01));
        assertThat(results().rows(MC, "quantity-samples.csv").numbers("marks.bank"))
                .hasSize(64)
                .containsOnly(new double[] {Double.NaN}, within(0.0));
        assertThat(shell.out())
                .contains(
                        "bands miss the measurements: they hold 1 of 3 of marks", "At 1 of them no sample has a value");
        assertThat(folder.resolve("run/report.html"))
                .content()
                .contains("marks against its measurements", "marks.bank is dry in all the samples");

        assertThat(run(folder.resolve("run/case.conf"), "mc.samples=128").err()).doesNotContain("warning");
        assertThat(results().summary().samples()).isEqualTo(128);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:32633", "EPSG:7853"})
    void gdalFindsTheMapsInTheirPlace(String crs) {
        run("domain.crs=" + crs, "mc.samples=4");
        double mean = results().rows(MC, "observations.csv").numbers("mean")[0];
        for (String map : List.of("run/mc/maps/deepest_mean.tif", "NETCDF:run/mc/statistics.nc:deepest_mean")) {
            assertThat(Gdal.run(folder, "gdalsrsinfo -o epsg " + map)).as(map).contains(crs);
            double[][] read = Gdal.numbers(Gdal.piped(
                    folder,
                    "400001 5000019\n400017 5000011\n400039 5000001\n",
                    "gdallocationinfo -valonly -geoloc " + map));
            assertThat(Arrays.stream(read).mapToDouble(row -> row[0]).toArray())
                    .as(map)
                    .containsExactly(new double[] {mean, Double.NaN, 0}, within(1e-12));
        }
        assertThat(Gdal.run(folder, "ncdump -h run/mc/statistics.nc"))
                .contains("x:units = \"m\"", "hu_variance:units = \"m4 s-2\"", "deepest_q95:units = \"m\"");
    }

    @Test
    void aGridWithoutUnitsIsNotMovedByAWholeTurn() {
        Shell.run(
                        "riemann-2d",
                        folder.resolve("run"),
                        "domain.left=300",
                        "domain.right=301",
                        "domain.cells=8",
                        "mc.samples=1")
                .succeeded();
        assertThat(Gdal.run(folder, "gdalinfo NETCDF:run/mc/statistics.nc:rho_mean"))
                .contains("Origin = (300.0");
    }

    @Test
    void oneSampleGivesItsValuesAndItsBalance() {
        Shell shell = run(
                "mc.samples=1",
                "inflows.pipe={ at = [400003, 5000003], discharge = 2 }",
                "boundary.bottom={ discharge = -0.5 }");
        JsonNode balance = results().summary().of(MC).details().json().get("volume_balance");
        assertThat(Stream.of("in", "out", "stored", "remainder")
                        .mapToDouble(name -> balance.get(name).asDouble())
                        .toArray())
                .containsExactly(new double[] {20, 5, 15, 0}, within(1e-10));
        double[] depths =
                results().rows(MC, RunFolder.STATISTICS).where("variable", "h").numbers("mean");
        assertThat(Arrays.stream(depths).filter(Double::isNaN).count()).isEqualTo(8);
        assertThat(4 * Arrays.stream(depths).filter(Double::isFinite).sum())
                .isCloseTo(balance.get("initial").asDouble() + 15, within(1e-10));
        assertThat(shell.out()).contains("Volume balance in m³: in 20, out 5, stored 15", "There is no band");
    }

    /** The level at the wall is the input, and the open floor of 568 m² lies that deep. */
    @Test
    void everyMethodKnowsTheWalls() {
        run(
                "methods=mlmc,dbfe,gpc,collocation,mfmc",
                "random.level.upper=0.9",
                "time.end=2",
                "quantities.volume={ of = h, space = integral }");
        for (String method : List.of("mlmc", "dbfe", "gpc", "collocation", "mfmc")) {
            Result result = new Result(method, Result.Provenance.STATISTICS, 0);
            Rows quantities = results().rows(result, "quantities.csv");
            assertThat(quantities.numbers("mean"))
                    .as(method)
                    .containsExactly(
                            new double[] {
                                0.7, Double.NaN, Double.NaN, quantities.numbers("mean")[3]
                            },
                            within(0.02));
            assertThat(quantities.numbers("mean")[3]).as(method).isCloseTo(0.7 * 568, withinPercentage(3));
            assertThat(4
                            * Arrays.stream(results()
                                            .rows(result, RunFolder.STATISTICS)
                                            .where("variable", "h")
                                            .numbers("mean"))
                                    .filter(Double::isFinite)
                                    .sum())
                    .as(method)
                    .isCloseTo(0.7 * 568, withinPercentage(3));
        }
    }

    @Test
    void thousandsOfPointsHaveARowEach() {
        Gdal.write(
                folder.resolve("marks.csv"),
                IntStream.range(0, 3000)
                        .mapToObj(k -> (400_000 + k / 200.0) + "," + (5_000_000 + k % 20) + ",1\n")
                        .collect(Collectors.joining("", "x,y,seen\n", "")));
        assertThat(run("mc.samples=32", "time.end=1").out()).contains("marks has 3000 points", "hold 3000 of the 3000");
        assertThat(results().rows(MC, "quantities.csv").distinct("quantity"))
                .hasSize(3000)
                .endsWith("marks.3000");
    }

    @Test
    void everyMethodTellsHowOftenAMarkIsWet() {
        run(
                "methods=[collocation, mlmc, mfmc]",
                "domain.spacing=4",
                "time.end=1",
                "collocation.nodes=32",
                "mfmc.solves=32",
                "mc.samples=256");
        for (String method : List.of("collocation", "mlmc", "mfmc")) {
            Rows rows = results().rows(new Result(method, Result.Provenance.STATISTICS, 0), "quantities.csv");
            assertThat(rows.numbers("probability")).as(method).containsExactly(new double[] {1, 0.5, 0}, within(0.1));
            assertThat(rows.numbers("mean"))
                    .as(method)
                    .containsExactly(
                            new double[] {1, "collocation".equals(method) ? 1.25 : Double.NaN, Double.NaN},
                            within(0.06));
        }
    }

    /** A closed box of gas is heated evenly, so its pressure is 2 wherever it is not under the wall, which is of first order in time. */
    @Test
    void anUncertainWallLeavesNoFrozenGasInTheResults() {
        Path file = folder.resolve("gas.conf");
        Gdal.write(file, """
domain { left = 0, right = 1, bottom = 0, top = 0.25, cells = [16, 4], solid = "x > w" }, time.end = 1
random.w { type = uniform, lower = 0.6, upper = 0.9 }, equation { name = euler, source.energy = 2.5 }
initial { rho = 1, velocity_x = 0, velocity_y = 0, pressure = 1 }, output.variables = [pressure]
boundary { left = wall, right = wall, bottom = wall, top = wall }, mc.samples = 16, estimate.refinement = 1
""");
        run(file);
        assertThat(Arrays.copyOf(results().rows(MC, "statistics.csv").numbers("mean"), 16))
                .containsExactly(Doubles.of(16, cell -> cell < 10 ? 2 : Double.NaN), within(5e-3));
        assertThat(Shell.call(
                                "run",
                                file,
                                "--out",
                                folder.resolve("other"),
                                "--set=quantities.g={of=pressure,at=[0.72,0.1]}")
                        .err())
                .contains("lies inside domain.solid where w = ");
    }
}
