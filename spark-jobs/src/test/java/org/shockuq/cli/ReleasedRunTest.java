package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every later version to the run folders that the releases wrote. */
class ReleasedRunTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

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
    @ValueSource(strings = {"system", "scalar", "terrain"})
    void itIsExtendedToTheResultsOfAFreshRun(String name) throws IOException {
        Path extended = copy(name, folder.resolve("extended"));
        assertThat(run(name, extended, 300).err()).contains("from another version");

        run(name, folder.resolve("fresh"), 300);
        assertThat(Shell.tables(extended)).isEqualTo(Shell.tables(folder.resolve("fresh")));
    }

    @Test
    void anotherCaseDoesNotReplaceIt() throws IOException {
        Path run = copy("terrain", folder.resolve("run"));
        assertThat(Shell.call("run", run.resolve("case.conf"), "--out", run, "--set=seed=9")
                        .err())
                .contains("another case");
        assertThat(Shell.tables(run)).isEqualTo(Shell.tables(RELEASED.resolve("terrain/run")));
    }

    @Test
    void aScalarLawIsSolvedToTheReleasedBits() {
        run("scalar", folder, 260);
        assertThat(Shell.tables(folder))
                .containsAllEntriesOf(
                        tables(RELEASED.resolve("scalar/run"), "(mc|exact)/(statistics|realisations).csv"));
    }

    private static Map<String, String> tables(Path run, String pattern) {
        Map<String, String> tables = new HashMap<>(Shell.tables(run));
        tables.keySet().removeIf(path -> !path.matches(pattern));
        assertThat(tables).isNotEmpty();
        return tables;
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
