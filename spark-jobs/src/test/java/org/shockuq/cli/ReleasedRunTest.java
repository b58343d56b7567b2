package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.casefile.Result;
import org.shockuq.run.MonteCarloMethod;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** Holds every later version to the run folders that the releases wrote. */
class ReleasedRunTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final Result MLMC = new Result("mlmc", Result.Kind.STATISTICS, 0);

    @TempDir
    private Path folder;

    static Path copy(String name, Path target) throws IOException {
        Path source = RELEASED.resolve(name).resolve("run");
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(source.relativize(file)));
            }
        }
        return target;
    }

    private static Shell run(String name, Path out, int samples) {
        return Shell.call(
                        "run",
                        RELEASED.resolve(name + "/run/case.conf"),
                        "--out",
                        out,
                        "--set",
                        "mc.samples=" + samples)
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({
        "system,mc",
        "system,dbfe-raw",
        "system,dbfe",
        "system,gpc",
        "system,collocation",
        "scalar,mc",
        "scalar,exact",
        "scalar,collocation",
        "terrain,collocation"
    })
    void samplePrintsTheReleasedValues(String name, String method) {
        Path pinned = RELEASED.resolve(name);
        Shell shell = Shell.call(
                "sample", pinned.resolve("run"), "--method", method, "--inputs", pinned.resolve("inputs.csv"));
        assertThat(pinned.resolve("sampled/" + method + ".csv"))
                .hasContent(shell.succeeded().out());
    }

    @Test
    void aFloodOverASurveyKeepsItsGaugesAndItsReport() throws IOException {
        Path run = copy("terrain", folder.resolve("run"));
        Shell shell = Shell.call(
                "sample",
                run,
                "--method",
                "collocation",
                "--inputs",
                RELEASED.resolve("terrain/inputs.csv"),
                "--quantities");
        assertThat(RELEASED.resolve("terrain/sampled/quantities.csv"))
                .hasContent(shell.succeeded().out());
        Shell.call("report", run).succeeded();
        assertThat(run.resolve("report.html")).content().contains("The quantity dry");
    }

    @ParameterizedTest
    @ValueSource(strings = {"system", "scalar"})
    void itsReportIsRebuilt(String name) throws IOException {
        Path run = copy(name, folder.resolve("run"));
        Shell.call("report", run).succeeded();
        assertThat(run.resolve("report.html"))
                .content()
                .contains("Mean and 90% band of ", "Total Sobol indices from collocation");
    }

    @ParameterizedTest
    @CsvSource({"system,c156b833c268a727", "scalar,ef6911b650ed5172"})
    void itsCheckpointsGiveItsFingerprintAndItsResultsAgain(String name, String fingerprint) throws IOException {
        Path run = copy(name, folder.resolve("run"));
        Summary released = Shell.open(run).summary();

        assertThat(run(name, run, 260).err())
                .contains("resuming with 260 samples")
                .doesNotContain("warning", "solv");
        Summary again = Shell.open(run).summary();
        assertThat(again.fingerprint()).isEqualTo(fingerprint);
        assertThat(again.files().keySet())
                .filteredOn(file -> !file.endsWith(FieldFile.STATISTICS))
                .hasSameElementsAs(released.files().keySet());
        assertReleasedTables(name, run);
        assertThat(again.methods().keySet())
                .containsExactlyElementsOf(released.methods().keySet());
        released.methods().keySet().stream()
                .filter(method -> !MLMC.label().equals(method))
                .forEach(method -> {
                    Summary.MethodSummary now = again.methods().get(method);
                    assertThat(now.errors())
                            .isEqualTo(released.methods().get(method).errors());
                    assertThat(now.estimatedL1Error())
                            .isEqualTo(released.methods().get(method).estimatedL1Error());
                    assertThat(now.estimatedTotalL1Error()).isNotNull();
                });
    }

    /** The released mlmc ignored mc.sampler, and wrote 0 for some variances. So it is compared by its error bars. */
    private static void assertReleasedTables(String name, Path run) {
        Path pinned = RELEASED.resolve(name + "/run");
        Map<String, String> released = Shell.tables(pinned);
        assertThat(Shell.tables(run)).hasSameSizeAs(released);
        if (released.keySet().removeIf(path -> "system".equals(name) && path.contains("/shock"))) {
            // The release took the fan at t = 0.1, left of x = 0.5, for a shock.
            assertThat(Shell.open(run)
                            .rows(MonteCarloMethod.MC, "shock-samples.csv")
                            .where("time", "0.1")
                            .numbers("position"))
                    .isNotEmpty()
                    .satisfies(places -> assertThat(Arrays.stream(places).min().orElseThrow())
                            .isGreaterThan(0.5));
        }
        if (released.remove("mlmc/statistics.csv") != null) {
            Rows before = Shell.open(pinned).rows(MLMC, RunFolder.STATISTICS);
            double[] means = Shell.open(run).rows(MLMC, RunFolder.STATISTICS).numbers("mean");
            for (int i = 0; i < means.length; i++) {
                assertThat(means[i])
                        .isCloseTo(before.numbers("mean")[i], within(1e-15 + 5 * before.numbers("mean_stderr")[i]));
            }
        }
        // The release averaged the variances of groups of 256 points, which is low by less than one part in that many.
        for (String path : List.copyOf(released.keySet())) {
            if (path.endsWith("/sobol.csv")) {
                released.remove(path);
                Result result = new Result(path.split("/", -1)[0], Result.Kind.SURROGATE, 0);
                for (String column : List.of("first_order", "total")) {
                    assertThat(Shell.open(run).rows(result, "sobol.csv").numbers(column))
                            .containsExactly(
                                    Shell.open(pinned).rows(result, "sobol.csv").numbers(column), within(2e-4));
                }
            }
        }
        assertThat(Shell.tables(run)).containsAllEntriesOf(released);
    }

    @ParameterizedTest
    @ValueSource(strings = {"system", "scalar"})
    void itIsExtendedWithItsOwnSurrogatesAndTheFullSolvesOfAFreshRun(String name) throws IOException {
        Path extended = copy(name, folder.resolve("extended"));
        assertThat(run(name, extended, 700).err())
                .contains("resuming with 260 samples")
                .doesNotContain("warning", "solv");
        run(name, folder.resolve("fresh"), 700);
        assertThat(Shell.tables(extended))
                .containsAllEntriesOf(tables(folder.resolve("fresh"), "(mc|exact|mlmc)/.*"))
                .containsAllEntriesOf(tables(RELEASED.resolve(name + "/run"), ".*/surrogate.json"));
    }

    private static Map<String, String> tables(Path run, String pattern) {
        Map<String, String> tables = new HashMap<>(Shell.tables(run));
        tables.keySet().removeIf(path -> !path.matches(pattern));
        assertThat(tables).isNotEmpty();
        return tables;
    }

    @Test
    void aRunThatWasCutOffInTheDbfeSolveGoesOnToTheBytesOfAFreshRun() throws IOException {
        Path checkpoints = Files.createDirectories(folder.resolve("checkpoints/c156b833c268a727"));
        Files.copy(RELEASED.resolve("system/dbfe-midway.bin"), checkpoints.resolve("dbfe-midway.000000001.bin"));
        assertThat(run("system", folder, 260).err()).contains("dbfe: resuming at t = 0.");
        run("system", folder.resolve("fresh"), 260);
        assertThat(Shell.tables(folder))
                .isEqualTo(Shell.tables(folder.resolve("fresh")))
                .containsAllEntriesOf(tables(RELEASED.resolve("system/run"), "mc/statistics.csv"));
    }

    @Test
    void aSweepsReportIsRebuilt() throws IOException {
        Files.copy(RELEASED.resolve("figures.json"), folder.resolve("figures.json"));
        Shell.call("report", folder).succeeded();
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(Files.readString(RELEASED.resolve("figures.json")));
    }
}
