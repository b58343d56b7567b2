package org.shockuq.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that are killed, damaged, extended or starved of disk. */
class CrashIT {
    @TempDir
    private static Path directory;

    private static String[] run(String out, int samples) {
        return new String[] {
            "run", Launch.PAPER, "--out", out, "--set", "mc.samples=" + samples, "--checkpoint-seconds", "0.05"
        };
    }

    @BeforeAll
    static void runUnbroken() throws IOException, InterruptedException {
        Launch.shockuq(directory, "run", Launch.PAPER, "--out", "unbroken", "--set", "mc.samples=20000")
                .exits(0);
    }

    private static Optional<Path> checkpoint(String out, String pattern) {
        return Launch.find(directory.resolve(out), pattern);
    }

    @Test
    void aDriverThatIsKilledAgainAndAgainEndsWithTheBytesOfAnUnbrokenRun() throws IOException, InterruptedException {
        StringBuilder outputs = new StringBuilder();
        for (String moment : List.of(
                "dbfe-.*-midway.*bin",
                "dbfe-.*-solve.*bin",
                "sampling.*[3-9]\\.bin",
                "sampling.*[1-9]\\d\\.bin",
                "statistics.csv")) {
            try (Launch launch = Launch.shockuq(directory, run("killed", 20_000))) {
                launch.await(() -> checkpoint("killed", moment).isPresent());
                outputs.append(launch.output());
            }
            assertThat(directory.resolve("killed/summary.json")).doesNotExist();
        }
        outputs.append(Launch.shockuq(directory, run("killed", 20_000)).exits(0));
        assertThat(outputs)
                .contains("dbfe: resuming at t = ")
                .containsPattern("resuming with \\d{4} samples")
                .contains("resuming with 20000 samples");
        Launch.assertSameResults(directory.resolve("unbroken"), directory.resolve("killed"));
    }

    @Test
    void aFinishedRunIsExtendedAndSurvivesAFailedWriteAndATruncatedCheckpoint()
            throws IOException, InterruptedException {
        Launch.shockuq(directory, "run", Launch.PAPER, "--out", "extended").exits(0);
        byte[] earlier = Files.readAllBytes(directory.resolve("extended/mc/statistics.csv"));
        // No file may grow beyond 14 MB, which a checkpoint must. Spark's copy of the jar stays below that.
        List<String> starved = Stream.concat(
                        Stream.of("bash", "-c", "ulimit -f 14336; exec \"$@\"", "limited"),
                        Launch.command(run("extended", 20_000)).stream())
                .toList();
        assertThat(new Launch(directory, Map.of(), starved).exits(1))
                .contains("error: cannot write")
                .doesNotContain("\tat ");
        assertThat(directory.resolve("extended/mc/statistics.csv")).hasBinaryContent(earlier);
        Launch.shockuq(directory, "report", "extended").exits(0);

        assertThat(Launch.shockuq(directory, run("extended", 20_000)).exits(0))
                .containsPattern("resuming with 1\\d{4} samples");
        Launch.assertSameResults(directory.resolve("unbroken"), directory.resolve("extended"));

        try (FileChannel file =
                FileChannel.open(checkpoint("extended", "sampling.*bin").orElseThrow(), StandardOpenOption.WRITE)) {
            file.truncate(file.size() / 2);
        }
        try (Launch first = Launch.shockuq(directory, run("extended", 20_000))) {
            first.await(() -> first.output().contains("truncated or damaged"));
            // Stopped, so that it still holds the folder however slowly the second one starts.
            first.signal("STOP");
            assertThat(Launch.shockuq(directory, run("extended", 20_000)).exits(2))
                    .contains("another run is using");
            first.signal("CONT");
            first.exits(0);
        }
        Launch.assertSameResults(directory.resolve("unbroken"), directory.resolve("extended"));
    }

    @Test
    void anUnwritableFolderIsReportedBeforeAnythingIsComputed() throws IOException, InterruptedException {
        Files.createFile(directory.resolve("a-file"));
        assertThat(Launch.shockuq(directory, run("a-file/out", 20_000)).exits(2))
                .contains("error: --out: cannot write")
                .doesNotContain("solving");
    }
}
