package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.casefile.Result.MC;
import static org.shockuq.run.method.DbfeMethod.DBFE;

import io.jhdf.HdfFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.casefile.Result;
import org.shockuq.data.Location;
import org.shockuq.store.Folder;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

class RunTest {
    @TempDir
    private Path folder;

    /** Before any wave moves, u is the normal input itself. */
    @Test
    void everyStatisticOfANormalLawIsItsAnalyticValue() throws IOException {
        Shell.run(
                        "burgers-step",
                        folder,
                        "random.n={type=normal,mean=1,sigma=2}",
                        "initial.u=if(x < 0.5, n, 7)",
                        "time.outputs=[0]",
                        "domain.cells=8",
                        "methods=[mc,dbfe]",
                        "mc.sampler=sobol",
                        "mc.samples=65536",
                        "output={quantiles=[0.001],thresholds=[3],probes=[0.1]}")
                .succeeded();
        RunFolder run = Shell.open(folder);
        for (Result method : List.of(MC, DBFE)) {
            Rows statistics = run.rows(method, "statistics.csv");
            assertThat(Stream.of("mean", "variance", "skewness", "kurtosis", "q05", "q50", "q95")
                            .mapToDouble(column -> statistics.numbers(column)[0])
                            .toArray())
                    .containsExactly(new double[] {1, 4, 0, 3, 1 - 2 * 1.64485, 1, 1 + 2 * 1.64485}, within(0.02));
            assertThat(run.rows(method, "quantiles.csv").numbers("value")[0]).isCloseTo(1 - 2 * 3.09023, within(0.06));
            assertThat(run.rows(method, "exceedance.csv").numbers("probability")[0])
                    .isCloseTo(0.158655, within(3e-4));
            assertThat(Arrays.stream(run.rows(method, "density.csv").numbers("density"))
                            .max()
                            .orElseThrow())
                    .isCloseTo(0.19947, within(0.003));
        }
        assertThat(run.rows(DBFE, "sobol.csv").where("input", "n").numbers("total")[0])
                .isCloseTo(1, within(0.01));
        assertThat(Files.readAllLines(folder.resolve("mc/statistics.csv")))
                .startsWith("time,variable,x,mean,variance,skewness,kurtosis,q05,q50,q95,mean_stderr")
                .endsWith("0,u,0.9375,7,0,,,7,7,7,0");
        try (HdfFile file = new HdfFile(folder.resolve("statistics.h5"))) {
            assertThat(((double[][]) file.getDatasetByPath("mc/u/variance").getData())[0])
                    .containsExactly(run.rows(MC, "statistics.csv").numbers("variance"));
        }
    }

    @Test
    @Tag("slow")
    void partitionsExtensionAndTheResolvedCaseChangeNoByte() {
        String[] settings = {
            "domain.cells=60", "methods=[mc,dbfe,gpc,collocation,exact,mlmc]", "mc.sampler=lhs", "mc.samples=5000"
        };
        Function<String, String[]> with = extra ->
                Stream.concat(Arrays.stream(settings), Stream.of(extra)).toArray(String[]::new);
        Shell.run("burgers-step", folder.resolve("one"), with.apply("--partitions=1"))
                .succeeded();
        Shell.call("run", folder.resolve("one/case.conf"), "--out", folder.resolve("many"), "--partitions", 19)
                .succeeded();
        Shell.run("burgers-step", folder.resolve("extended"), with.apply("mc.samples=1000"))
                .succeeded();
        assertThat(Shell.run("burgers-step", folder.resolve("extended"), with.apply("--partitions=7"))
                        .succeeded()
                        .err())
                .contains("resuming with 1000 samples");
        assertThat(Shell.tables(folder.resolve("many")))
                .hasSizeGreaterThan(25)
                .isEqualTo(Shell.tables(folder.resolve("one")))
                .isEqualTo(Shell.tables(folder.resolve("extended")));
        assertThat(Shell.run("burgers-step", folder.resolve("one"), with.apply("mc.samples=1000"))
                        .err())
                .contains("more samples");
    }

    @Test
    void aGridWiderThanOneChunkIsPutTogetherInOrder() {
        Shell.run(
                        "burgers-step",
                        folder,
                        "initial.u=x + xi",
                        "time.outputs=[0]",
                        "domain.cells=5000",
                        "methods=[mc,exact]",
                        "mc.samples=1500",
                        "--partitions=6")
                .succeeded();
        Rows rows = Shell.open(folder).rows(MC, "statistics.csv");
        double offset = rows.numbers("q50")[0] - rows.numbers("x")[0];
        assertThat(rows.numbers("q50"))
                .containsExactly(
                        Arrays.stream(rows.numbers("x")).map(x -> x + offset).toArray(), within(1e-12));
    }

    @Test
    void aToleranceStopsTheRunSoonAfterItIsMet() {
        Shell.run(
                        "burgers-step",
                        folder,
                        "initial.u=xi",
                        "time.outputs=[0]",
                        "domain.cells=4",
                        "methods=mc",
                        "mc.tolerance=0.003")
                .succeeded();
        Summary summary = Shell.open(folder).summary();
        // A variance of 1/3 needs 37,037 samples.
        assertThat(summary.samples()).isBetween(36_000L, 45_000L);
        assertThat(summary.methods().get("mc").largestMeanStderr()).isLessThanOrEqualTo(0.003);
    }

    private Shell saving(int samples, int cells) {
        return Shell.run(
                        "burgers-step",
                        folder,
                        "initial.u=x + xi",
                        "time.outputs=[0]",
                        "domain.cells=" + cells,
                        "methods=mc",
                        "output.quantiles=[0.0001]",
                        "mc.save-samples=true",
                        "--partitions=2",
                        "mc.samples=" + samples)
                .succeeded();
    }

    /** The wider grid is sharded. */
    @ParameterizedTest
    @ValueSource(ints = {4, 800})
    void savedSamplesHoldEveryInputAndRealisationOnceAlsoAfterAnExtensionAndLostFiles(int cells) throws IOException {
        saving(800, cells);
        File[] parts = folder.resolve("mc/samples").toFile().listFiles();
        Arrays.sort(parts);
        Files.delete(parts[0].toPath());
        Files.write(parts[1].toPath(), Arrays.copyOf(Files.readAllBytes(parts[1].toPath()), 100));
        assertThat(saving(1100, cells).err())
                .contains("resuming with ", parts[0].getName() + " and 1 more files are missing or cut short");
        List<Long> seen = new ArrayList<>();
        for (String name :
                new TreeSet<>(List.of(folder.resolve("mc/samples").toFile().list()))) {
            try (var reader = ParquetReader.builder(
                            new GroupReadSupport(),
                            new Location(folder.resolve("mc/samples/" + name).toString()).hadoopPath())
                    .build()) {
                for (var row = reader.read(); row != null; row = reader.read()) {
                    seen.add(row.getLong("sample", 0));
                    assertThat(row.getGroup("u", 0).getGroup("list", 1).getDouble("element", 0))
                            .isCloseTo(1.5 / cells + row.getGroup("inputs", 0).getDouble("xi", 0), within(1e-15));
                }
            }
        }
        assertThat(seen).isEqualTo(LongStream.range(0, 1100).boxed().toList());
    }

    @Test
    void aNaNStopsTheRunNamesItsSampleAndLeavesEarlierResultsWhole() {
        Shell.run("burgers-step", folder, "methods=mc", "mc.samples=10").succeeded();
        Shell failed =
                Shell.run("burgers-step", folder, "methods=mc", "equation.source=sqrt(0.99 - xi*t*100)", "--force");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err())
                .containsPattern("error: mc sample \\d+ \\(eta = .*, xi = 0.99.*\\) failed at t = 0.0")
                .doesNotContain("\tat ");
        assertThat(Shell.open(folder).rows(MC, "statistics.csv").numbers("mean"))
                .hasSize(300);
    }

    @ParameterizedTest
    @CsvSource({
        "time.step=0.1,time.step",
        "initial.u=log(x),initial.u",
        "--partitions=0,--partitions",
        "--froce,--force"
    })
    void badInputExitsWithTwoBeforeAnythingIsWritten(String setting, String named) {
        Shell shell = Shell.run("burgers-paper", folder.resolve("out"), setting);
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains(named);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDriversSecondAttemptDoesNotRepeatAFailureThatTheFirstHasReported() {
        Submission.leaveReceipt(Folder.at(new Location(folder.toString())), "token", 1, "error: it blew up");
        assertThat(Shell.run("burgers-step", folder, "--receipt=token").status())
                .isEqualTo(1);
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Test
    void aSweepShowsTheOrderOfTheSchemeAndOutlivesAFailedRun() throws IOException {
        Shell shell = Shell.call(
                        "sweep",
                        Shell.CASES + "burgers-paper.conf",
                        "--out",
                        folder,
                        "--set",
                        "methods=[mc,exact]",
                        "--set",
                        "scheme.order=1",
                        "--set",
                        "mc.samples=16",
                        "--vary",
                        "domain.cells=200,400")
                .succeeded();
        List<Double> errors = Files.readAllLines(folder.resolve("sweep.csv")).stream()
                .filter(line -> line.contains(",mc,exact,"))
                .map(line -> Double.valueOf(line.split(",", -1)[3]))
                .toList();
        assertThat(errors.get(0) / errors.get(1)).as(shell.out()).isBetween(1.6, 2.8);
        Shell failing = Shell.call(
                "sweep",
                Shell.CASES + "burgers-paper.conf",
                "--out",
                folder.resolve("b"),
                "--set",
                "methods=mc",
                "--set",
                "mc.samples=16",
                "--vary",
                "equation.source=sqrt(0.5 - t),-min(u,0)");
        assertThat(failing.status()).isEqualTo(1);
        assertThat(folder.resolve("b/sweep.csv")).content().contains("sqrt(0.5 - t),failed", "\"'-min(u,0)\",mc");
    }
}
