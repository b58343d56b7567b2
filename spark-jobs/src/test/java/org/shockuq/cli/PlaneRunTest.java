package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.Gdal;
import org.shockuq.casefile.Result;
import org.shockuq.data.Location;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.SamplesParquet;

/** Runs in two dimensions, and the sharded statistics behind them. */
class PlaneRunTest {
    private static final Result MC = Result.MC;

    /** Before any wave moves, a cell's average is x + 10 y + a at its centre, and a is uniform on [0, 1]. */
    private static final String STILL = """
            equation.name = burgers
            domain { left = 0, right = 3, bottom = -1, top = 1, cells = [30, 8] }
            time.end = 0
            random.a { type = uniform, lower = 0, upper = 1 }
            initial.u = "x + 10*y + a"
            boundary { left = outflow, right = outflow, bottom = outflow, top = outflow }
            """;

    @TempDir
    private Path folder;

    private Shell still(String out, String... settings) throws IOException {
        Path file = Files.writeString(folder.resolve("still.conf"), STILL);
        return Shell.call(Stream.concat(
                        Stream.of("run", file, "--out", folder.resolve(out)),
                        Arrays.stream(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    private Shell tank(String out, String... settings) {
        return Shell.run(
                        "radial-dam-break",
                        folder.resolve(out),
                        Stream.concat(
                                        Stream.of("domain.cells=[26, 13]", "time.end=0.4", "mc.samples=600"),
                                        Arrays.stream(settings))
                                .toArray(String[]::new))
                .succeeded();
    }

    private Map<String, String> results(String out) {
        Map<String, String> files =
                new TreeMap<>(Shell.open(folder.resolve(out)).summary().files());
        files.keySet().removeIf(name -> name.endsWith(".parquet"));
        return files;
    }

    private Path checkpoints(String out) {
        return folder.resolve(out + "/checkpoints/"
                + Shell.open(folder.resolve(out)).summary().fingerprint());
    }

    @Test
    void everyStatisticIsItsAnalyticValueInItsOwnCell() throws IOException {
        still("run", "mc={samples=1100,sampler=sobol}", "output={quantiles=[0.9],thresholds=[1],probes=[[2.95, 0.9]]}")
                .succeeded();
        RunFolder run = Shell.open(folder.resolve("run"));
        Rows rows = run.rows(MC, RunFolder.STATISTICS);
        double[] base = Doubles.of(240, cell -> 0.1 * (cell % 30 + 0.5) + 10 * (0.25 * (cell / 30 + 0.5) - 1));
        assertThat(Doubles.of(240, cell -> rows.numbers("x")[cell] + 10 * rows.numbers("y")[cell]))
                .containsExactly(base, within(1e-12));
        Path statistics = folder.resolve("run/mc/statistics.nc");
        Map.of("mean", 0.5, "q05", 0.05, "q90", 0.9)
                .forEach((name, shift) -> assertThat(Gdal.variable(statistics, "u_" + name))
                        .containsExactly(Doubles.map(base, value -> value + shift), within(0.008)));
        assertThat(Gdal.variable(statistics, "u_variance"))
                .containsExactly(rows.numbers("variance"))
                .containsExactly(Doubles.of(240, cell -> 1.0 / 12), within(1e-3));
        assertThat(Gdal.variable(statistics, "u_above_1"))
                .containsExactly(Doubles.map(base, value -> Numbers.clamp(value, 0, 1)), within(0.008));
        assertThat(run.rows(MC, "density.csv").numbers("from")[0]).isCloseTo(base[239], within(0.01));
        assertThat(Arrays.copyOfRange(Gdal.variable(folder.resolve("run/mc/realisations.nc"), "u"), 5 * 240, 6 * 240))
                .containsExactly(
                        run.rows(MC, "realisations.csv").where("sample", "5").numbers("value"));
    }

    @Test
    void partitionsExtensionAndDamageChangeNoByte() throws IOException {
        tank("one", "--partitions=1");
        tank("extended", "mc.samples=70", "--partitions=3");
        assertThat(tank("extended", "mc.samples=300").err()).contains("resuming with 70 samples");
        Path shards = checkpoints("extended").resolve("shards");
        byte[] bytes = Files.readAllBytes(shards.resolve("samples-256-260"));
        bytes[bytes.length / 2] ^= 1;
        Files.write(shards.resolve("samples-256-260"), bytes);
        assertThat(tank("extended", "--partitions=7").err())
                .contains("resuming with 300 samples", "samples-256-260 is missing or damaged");
        assertThat(results("extended"))
                .containsKeys("mc/statistics.nc", "mc/realisations.nc")
                .isEqualTo(results("one"));

        Files.delete(shards.resolve("shard-3-512"));
        assertThat(tank("extended").err()).contains("shard-3-512 is missing or damaged");
        assertThat(results("extended")).isEqualTo(results("one"));
    }

    @Test
    void shardedStatisticsHaveTheBitsOfMergedOnes() throws IOException {
        // The thin tail makes the sketches large enough to be sharded.
        String[] settings = {
            "domain.cells=400",
            "time.outputs=[0.01]",
            "methods=[mc,exact]",
            "mc={samples=600,sampler=lhs}",
            "output={quantiles=[0.0001],probes=[0.5],thresholds=[1]}"
        };
        Shell.run("burgers-step", folder.resolve("sharded"), settings).succeeded();
        assertThat(checkpoints("sharded").resolve("shards")).isNotEmptyDirectory();
        // A run that has a checkpoint of merged tallies goes on in that way.
        Path other = Files.createDirectories(folder.resolve("merged/checkpoints")
                .resolve(checkpoints("sharded").getFileName()));
        Files.createFile(other.resolve("sampling.000000001.bin"));
        Shell.run("burgers-step", folder.resolve("merged"), settings).succeeded();
        assertThat(other.resolve("shards")).doesNotExist();
        assertThat(results("sharded"))
                .containsKeys("mc/local-error.csv", "mc/shocks.csv", "statistics.h5")
                .isEqualTo(results("merged"));
    }

    @Test
    void aToleranceStopsTheRunSoonAfterItIsMet() throws IOException {
        still("run", "mc.tolerance=0.01").succeeded();
        // A variance of 1/12 needs 833 samples.
        assertThat(Shell.open(folder.resolve("run")).summary().samples()).isEqualTo(1024);
        assertThat(still("run", "mc.tolerance=0.01").succeeded().err()).contains("resuming with 1024 samples");
    }

    @Test
    void savedSamplesHoldEveryRealisationOnceThoughAPartIsLost() throws IOException {
        still("run", "mc={samples=7,save-samples=true}").succeeded();
        Files.delete(folder.resolve("run").resolve(SamplesParquet.path(5, 6)));
        still("run", "mc={samples=12,save-samples=true}").succeeded();
        List<Long> seen = new ArrayList<>();
        for (String name :
                new TreeSet<>(List.of(folder.resolve("run/mc/samples").toFile().list()))) {
            try (var reader = ParquetReader.builder(
                            new GroupReadSupport(),
                            new Location(folder.resolve("run/mc/samples/" + name)
                                            .toString())
                                    .hadoopPath())
                    .build()) {
                for (var row = reader.read(); row != null; row = reader.read()) {
                    seen.add(row.getLong("sample", 0));
                    assertThat(row.getGroup("u", 0).getGroup("list", 31).getDouble("element", 0))
                            .isCloseTo(0.15 - 6.25 + row.getGroup("inputs", 0).getDouble("a", 0), within(1e-13));
                }
            }
        }
        assertThat(seen).isEqualTo(LongStream.range(0, 12).boxed().toList());
    }

    @Test
    void sampleGivesARealisationWithBothCoordinates() throws IOException {
        still("run", "mc.samples=2").succeeded();
        Path inputs = Files.writeString(folder.resolve("inputs.csv"), "a\n0.25\n");
        List<String> lines = Shell.call("sample", folder.resolve("run"), "--method", "mc", "--inputs", inputs)
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(241).startsWith("sample,time,variable,x,y,value");
        assertThat(lines.get(32)).startsWith("0,0,u,0.15,-0.625,");
        assertThat(Double.parseDouble(lines.get(32).split(",", -1)[5])).isCloseTo(-5.85, within(1e-13));
    }

    @Test
    @Tag("slow")
    void multilevelSamplingAgreesWithPlainSamplingForAnyPartitionsAndWaves() {
        tank(
                "one",
                "methods=[mc,mlmc]",
                "mc={sampler=sobol,samples=256}",
                "--partitions=1",
                "--checkpoint-seconds=0.001");
        tank("many", "methods=[mc,mlmc]", "mc={sampler=sobol,samples=256}", "--partitions=5");
        assertThat(results("many")).isEqualTo(results("one"));
        RunFolder run = Shell.open(folder.resolve("one"));
        Rows plain = run.rows(MC, RunFolder.STATISTICS);
        Rows levels = run.rows(new Result("mlmc", Result.Provenance.STATISTICS, 0), RunFolder.STATISTICS);
        double[] error = levels.numbers("mean_stderr");
        assertThat(levels.numbers("mean"))
                .containsExactly(
                        plain.numbers("mean"),
                        within(5 * Arrays.stream(error).max().orElseThrow()));
    }

    @Test
    void sobolMapsAreRefusedOnlyWhereTheyWereAskedFor() throws IOException {
        String second = "random.b={type=normal,sigma=1}";
        assertThat(still("out", second, "output.sobol=true").err()).contains("output.sobol: needs a surrogate");
        assertThat(still("out", second, "mc.samples=2").status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mfmc.solves=3|mfmc.solves",
                "surrogate.alignment=often|Use one of: always, auto, never",
                "methods=exact|does not run in two dimensions",
                "domain.cells=[5000,5000]|the limit is 16777216",
                "domain.cells=[20000,4]|from 4 to 16384",
                "domain.top=-1|domain.bottom",
                "boundary.top=periodic|boundary.bottom",
                "boundary.top=null|boundary.top",
                "output.probes=[[1,2]]|output.probes: has a point at y = 2",
                "domain.cells=24x18|[along x, along y]",
                "initial.h=\"depth.asc\"|{ file =",
                "initial.h=\"1 + (y > 0 and x > 0)\"|Write &&",
                "random.g={type=gaussian-field,over=xy}|Use one of: both, x, y",
                "random.y={type=normal,sigma=1}|random.y"
            })
    void badInputExitsWithTwoBeforeAnythingIsWritten(String setting, String message) throws IOException {
        Shell shell = still("out", setting);
        assertThat(shell.status()).as(shell.err()).isEqualTo(2);
        assertThat(shell.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
