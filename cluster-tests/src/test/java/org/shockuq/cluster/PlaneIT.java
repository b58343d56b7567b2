package org.shockuq.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A two-dimensional run on executors of their own, and with its driver killed. */
class PlaneIT {
    @TempDir
    private Path directory;

    private Launch run(String out, String... more) throws IOException {
        Stream<String> common = Stream.of(
                "run",
                Launch.ROOT.resolve("conf/cases/riemann-2d.conf").toString(),
                "--out",
                out,
                "--set",
                "domain.cells=64",
                "--set",
                "methods=[mc,mlmc,collocation,dbfe,mfmc]",
                "--set",
                "output.sobol=false",
                "--set",
                "mc.samples=300",
                "--checkpoint-seconds",
                "0.05");
        return Launch.shockuq(
                directory, Stream.concat(common, Arrays.stream(more)).toArray(String[]::new));
    }

    private boolean holds(String pattern) {
        try (Stream<Path> files = Files.walk(directory.resolve("killed"))) {
            return files.anyMatch(file -> file.getFileName().toString().matches(pattern));
        } catch (IOException | UncheckedIOException e) {
            // The folder is not there yet, or a file went while it was listed.
            return false;
        }
    }

    @Test
    void killsAndRealExecutorsChangeNoByte() throws IOException, InterruptedException {
        run("unbroken").exits(0);
        StringBuilder outputs = new StringBuilder();
        // Each moment is a checkpoint or a line of progress.
        for (String moment : List.of(
                "dbfe-midway.*bin",
                "check-.*bin",
                "node-solves-8-.*bin",
                "collocation: aligning",
                "samples-20-.*",
                "shard-3-256",
                "mlmc-level-1.*bin",
                "mfmc-collocation-draws.*bin")) {
            try (Launch launch = run("killed")) {
                launch.await(() -> holds(moment) || launch.output().contains(moment));
                outputs.append(launch.output());
            }
        }
        outputs.append(run("killed").exits(0));
        assertThat(outputs)
                .containsPattern("sampling: resuming with \\d\\d samples")
                .contains("mlmc: resuming level 1", "dbfe: resuming at t", "mfmc: resuming draws");
        run(
                        "executors",
                        "--master",
                        "local-cluster[2,1,1024]",
                        "--partitions",
                        "5",
                        "--conf",
                        "spark.driver.host=127.0.0.1",
                        "--conf",
                        "spark.ui.enabled=false",
                        "--conf",
                        "spark.kryo.registrationRequired=true")
                .exits(0);
        for (String file : List.of(
                "mc/statistics.nc",
                "mc/statistics.csv",
                "mc/realisations.nc",
                "mlmc/statistics.nc",
                "collocation/surrogate.bin.gz",
                "collocation/statistics.nc",
                "dbfe/surrogate.bin.gz",
                "dbfe/statistics.nc",
                "mfmc/statistics.nc")) {
            assertThat(directory.resolve("killed/" + file))
                    .hasSameBinaryContentAs(directory.resolve("unbroken/" + file));
            assertThat(directory.resolve("executors/" + file))
                    .hasSameBinaryContentAs(directory.resolve("unbroken/" + file));
        }
    }
}
