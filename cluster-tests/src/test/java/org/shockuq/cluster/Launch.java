package org.shockuq.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** One process of the launcher, with its output in a file. */
final class Launch implements AutoCloseable {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final String SPARK_HOME =
            Path.of("target/spark-home").toAbsolutePath().toString();
    static final String PAPER = ROOT.resolve("conf/cases/burgers-paper.conf").toString();

    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin/java").toString();

    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Process process;
    private final Path log;

    Launch(Path directory, Map<String, String> environment, List<String> command) throws IOException {
        this.log = Files.createTempFile(directory, "process", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        SPARK_HOME,
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        directory.toString()));
        builder.environment().putAll(environment);
        this.process = builder.start();
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file with such a name, at any depth. */
    static Optional<Path> find(Path folder, String pattern) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .findFirst();
        } catch (IOException | UncheckedIOException e) {
            // The folder is not there yet, or a file went while it was listed.
            return Optional.empty();
        }
    }

    static List<String> command(String... arguments) {
        return Stream.concat(Stream.of(ROOT.resolve("submit-scripts/shockuq").toString()), Arrays.stream(arguments))
                .toList();
    }

    static Launch shockuq(Path directory, String... arguments) throws IOException {
        return new Launch(directory, Map.of(), command(arguments));
    }

    String output() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits, while the process lives, until something is so. */
    void await(BooleanSupplier condition) throws InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            assertThat(process.isAlive() && Instant.now().isBefore(deadline))
                    .as(this::output)
                    .isTrue();
            Thread.sleep(5);
        }
    }

    /** Waits for the exit status, and returns the output. */
    String exits(int status) throws InterruptedException {
        try (Launch self = this) {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(self::output)
                    .isTrue();
            assertThat(process.exitValue()).as(self::output).isEqualTo(status);
            return output();
        }
    }

    void signal(String name) throws IOException, InterruptedException {
        signal(process.toHandle(), name);
    }

    static void signal(ProcessHandle process, String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    List<ProcessHandle> children() {
        return process.descendants().toList();
    }

    /** Sends SIGKILL to this process and to those that it started. */
    @Override
    public void close() {
        List<ProcessHandle> children = children();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    static void assertSameResults(Path expected, Path actual) {
        for (String file : List.of(
                "mc/statistics.csv",
                "dbfe/statistics.csv",
                "dbfe-raw/statistics.csv",
                "dbfe/local-error.csv",
                "mc/shock-samples.csv",
                "dbfe/mode-variance.csv")) {
            assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
        }
    }
}
