package org.shockuq.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master with two workers. */
class StandaloneIT {
    private static final List<Launch> DAEMONS = new ArrayList<>();

    @TempDir
    private static Path directory;

    private static String master;

    private static Launch daemon(String main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx300m",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false"));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(
                "-cp",
                Launch.SPARK_HOME + "/jars/*",
                "org.apache.spark.deploy." + main,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
        command.addAll(List.of(arguments));
        Launch daemon = new Launch(directory, Map.of(), command);
        DAEMONS.add(daemon);
        return daemon;
    }

    @BeforeAll
    static void startCluster() throws IOException, InterruptedException {
        Launch leader = daemon("master.Master", "--port", "0");
        leader.await(() -> leader.output().contains("elected leader"));
        master = Pattern.compile("spark://127.0.0.1:\\d+")
                .matcher(leader.output())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        for (String name : List.of("first", "second")) {
            daemon(
                    "worker.Worker",
                    "--cores",
                    "1",
                    "--memory",
                    "2g",
                    "--work-dir",
                    directory.resolve(name).toString(),
                    master);
        }
        Launch.shockuq(directory, "run", Launch.PAPER, "--out", "local", "--set", "mc.samples=30000")
                .exits(0);
        leader.await(() -> leader.output().split("Registering worker", -1).length == 3);
    }

    @AfterAll
    static void stopCluster() {
        DAEMONS.forEach(Launch::close);
    }

    private static Launch submit(String out, String... more) throws IOException {
        Stream<String> common = Stream.of(
                Launch.ROOT.resolve("submit-scripts/standalone.sh").toString(),
                master,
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
        try (Launch run = submit("killed", "--partitions", "6", "--checkpoint-seconds", "1")) {
            run.await(() -> run.output().contains("sampling: "));
            assertThat(DAEMONS.get(1).children()).singleElement().matches(ProcessHandle::destroyForcibly);
            assertThat(run.exits(0)).contains("Lost executor", "vector on the executors");
        }
        Launch.assertSameResults(directory.resolve("local"), directory.resolve("killed"));
    }

    @Test
    void aClusterModeDriverReportsItsTableOrItsFailure() throws IOException, InterruptedException {
        assertThat(submit("file:" + directory.resolve("remote"), "--deploy-mode", "cluster")
                        .exits(0))
                .contains("L1 error vs mc", "vector kernel on the driver");
        Launch.assertSameResults(directory.resolve("local"), directory.resolve("remote"));
        assertThat(submit(
                                "file:" + directory.resolve("failed"),
                                "--deploy-mode",
                                "cluster",
                                "--set",
                                "equation.source=sqrt(0.5 - t)")
                        .exits(1))
                .contains("failed at t = 0.5");
    }
}
