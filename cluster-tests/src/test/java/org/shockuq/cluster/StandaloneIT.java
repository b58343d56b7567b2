package org.shockuq.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master with two workers. */
class StandaloneIT {
    @TempDir
    private static Path directory;

    private static Standalone cluster;

    @BeforeAll
    static void startCluster() throws IOException, InterruptedException {
        cluster = new Standalone(directory, 2);
        Launch.shockuq(directory, "run", Launch.PAPER, "--out", "local", "--set", "mc.samples=30000")
                .exits(0);
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
    }

    private static Launch submit(String out, String... more) throws IOException {
        Stream<String> common = Stream.of(
                Launch.ROOT.resolve("submit-scripts/standalone.sh").toString(),
                cluster.url(),
                Launch.PAPER,
                out,
                "--set",
                "mc.samples=30000",
                "--executor-memory",
                "1g",
                "--driver-memory",
                "1g",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.kryo.registrationRequired=true");
        return new Launch(
                directory, Map.of(), Stream.concat(common, Arrays.stream(more)).toList());
    }

    @Test
    void twoWorkersGiveLocalModesBytesThoughAnExecutorIsKilled() throws IOException, InterruptedException {
        try (Launch run = submit("killed", "--checkpoint-seconds", "1")) {
            run.await(() -> run.output().contains("sampling: "));
            assertThat(cluster.worker(1).children()).singleElement().matches(ProcessHandle::destroyForcibly);
            assertThat(run.exits(0)).contains("Lost executor", "vector on the executors");
        }
        Launch.assertSameResults(directory.resolve("local"), directory.resolve("killed"));
    }

    @Test
    void aDriverThatWasSubmittedByRestIsWaitedFor() throws IOException, InterruptedException {
        assertThat(submit(
                                "file:" + directory.resolve("remote"),
                                "--deploy-mode",
                                "cluster",
                                "--master",
                                cluster.restUrl(),
                                "--conf",
                                "spark.master.rest.enabled=true")
                        .exits(0))
                .contains("waiting for the driver", "L1 error vs mc", "vector kernel on the driver");
        Launch.assertSameResults(directory.resolve("local"), directory.resolve("remote"));
    }

    @Test
    void aSupervisedDriverReportsABlowUpAndIsNotStartedAgain() throws IOException, InterruptedException {
        assertThat(submit(
                                "file:" + directory.resolve("failed"),
                                "--deploy-mode",
                                "cluster",
                                "--supervise",
                                "--set",
                                "methods=dbfe",
                                "--set",
                                "equation.source=sqrt(0.5 - t)")
                        .exits(1))
                .contains("failed at t = 0.5");
    }

    /** The executors have less than Spark is told, as if the estimate had been too low. */
    @Test
    void anExecutorThatRunsOutOfMemoryEndsTheRunWithTheSettingToRaise() throws IOException, InterruptedException {
        assertThat(submit(
                                "starved",
                                "--set",
                                "methods=mc",
                                "--set",
                                "time.outputs=[0]",
                                "--set",
                                "domain.cells=40000",
                                "--conf",
                                "spark.executor.extraJavaOptions=-XX:MaxHeapSize=70m -XX:MaxDirectMemorySize=300m",
                                "--conf",
                                "spark.testing.memory=1000000000")
                        .exits(1))
                .contains("error: an executor ran out of memory. Raise --executor-memory")
                .doesNotContain("\tat ");
    }
}
