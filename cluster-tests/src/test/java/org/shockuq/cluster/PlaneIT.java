package org.shockuq.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
                "mc.samples=300");
        return Launch.shockuq(
                directory, Stream.concat(common, Arrays.stream(more)).toArray(String[]::new));
    }

    private boolean holds(String pattern) {
        return Launch.find(directory.resolve("killed"), pattern).isPresent();
    }

    /** It begins with no executor. Once it has one on each worker, one stalls, a worker joins, and the other is killed. */
    private void runOnExecutorsThatComeAndGo() throws IOException, InterruptedException {
        Path events = Files.createDirectory(directory.resolve("events"));
        List<String> options = new ArrayList<>();
        for (String setting : List.of(
                "spark.driver.host=127.0.0.1",
                "spark.ui.enabled=false",
                "spark.kryo.registrationRequired=true",
                "spark.eventLog.enabled=true",
                "spark.eventLog.compress=false",
                "spark.eventLog.rolling.enabled=false",
                "spark.eventLog.dir=" + events,
                "spark.executor.cores=1",
                "spark.dynamicAllocation.enabled=true",
                "spark.speculation=true",
                "spark.speculation.quantile=0.5",
                "spark.speculation.multiplier=1.5")) {
            options.addAll(List.of("--conf", setting));
        }
        try (Standalone cluster = new Standalone(directory, 2)) {
            options.addAll(List.of("--master", cluster.url()));
            try (Launch run = run("executors", options.toArray(String[]::new))) {
                run.await(() -> Launch.find(directory.resolve("executors"), "samples-4\\d-.*")
                        .isPresent());
                assertThat(cluster.logged("Launching executor")).isEqualTo(2);
                ProcessHandle stalled = cluster.worker(0).children().get(0);
                Launch.signal(stalled, "STOP");
                run.await(() -> run.output().contains("sampling: 300 of 300"));
                Launch.signal(stalled, "CONT");
                cluster.addWorker();
                run.await(() -> !cluster.worker(2).children().isEmpty());
                cluster.worker(1).children().forEach(ProcessHandle::destroyForcibly);
                assertThat(run.exits(0)).contains("Lost executor");
            }
        }
        assertThat(Launch.find(events, "app-.*").orElseThrow()).content().contains("\"Speculative\":true");
    }

    @Test
    void killsAndRealExecutorsChangeNoByte() throws IOException, InterruptedException {
        run("unbroken").exits(0);
        StringBuilder outputs = new StringBuilder();
        // Each moment is a checkpoint or a line of progress.
        for (String moment : List.of(
                "dbfe-.*-midway.*bin",
                "check-.*bin",
                "node-solves-[1-9].*bin",
                "collocation: aligning",
                "samples-20-.*",
                "shard-3-256",
                "mlmc-level-1.*bin",
                "mfmc-collocation-draws.*bin")) {
            try (Launch launch = run("killed", "--checkpoint-seconds", "0.05")) {
                launch.await(() -> holds(moment) || launch.output().contains(moment));
                outputs.append(launch.output());
            }
        }
        outputs.append(run("killed", "--checkpoint-seconds", "0.05").exits(0));
        assertThat(outputs)
                .containsPattern("sampling: resuming with \\d\\d samples")
                .contains("mlmc: resuming level 1", "dbfe: resuming at t", "mfmc: resuming draws");
        runOnExecutorsThatComeAndGo();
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
