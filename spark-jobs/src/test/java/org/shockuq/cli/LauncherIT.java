package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shockuq.casefile.Result;
import org.shockuq.page.Page;
import org.shockuq.store.Json;

/** The packaged archive, unpacked under a path with spaces and used as a user would. */
class LauncherIT {
    private static final String EXAMPLE = "conf/cases/burgers-paper.conf";

    @TempDir
    private static Path root;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        home = Files.createDirectory(root.resolve("a folder é"));
        assertThat(execute(List.of(
                                "tar",
                                "xzf",
                                Path.of("target/shockuq.tar.gz")
                                        .toAbsolutePath()
                                        .toString(),
                                "--strip-components=1"))
                        .status())
                .isZero();
    }

    private static Shell execute(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectOutput(root.resolve("out").toFile())
                .redirectError(root.resolve("err").toFile());
        builder.environment().remove("SPARK_HOME");
        int status = builder.start().waitFor();
        return new Shell(status, Files.readString(root.resolve("out")), Files.readString(root.resolve("err")));
    }

    private static Shell launch(String... arguments) throws IOException, InterruptedException {
        return execute(
                Stream.concat(Stream.of(home.resolve("submit-scripts/shockuq").toString()), Arrays.stream(arguments))
                        .toList());
    }

    @Test
    void theMainJobPrintsItsTableAndWritesItsReport() throws IOException, InterruptedException {
        assertThat(launch("run", EXAMPLE).succeeded().out())
                .startsWith("method")
                .contains("runs/burgers-paper/dbfe", "vector kernel on the driver, vector on the executors");
        assertThat(home.resolve("runs/burgers-paper/report.html")).isNotEmptyFile();
    }

    /** Their codec is one of Spark's own jars, which only the launcher has to bring along. */
    @Test
    void samplesAreSavedWithTheSparkThatIsBundled() throws IOException, InterruptedException {
        launch("run", EXAMPLE, "--out", "saved", "--set", "methods=mc", "--set", "mc={samples=8,save-samples=true}")
                .succeeded();
        assertThat(home.resolve("saved/mc/samples")).isDirectoryContaining("glob:**.parquet");
    }

    @Test
    @Tag("slow")
    void theMainJobGivesTheSameBytesOnThePlainKernelAndInExecutorProcesses() throws IOException, InterruptedException {
        launch("run", EXAMPLE).succeeded();
        assertThat(launch(
                                "run",
                                EXAMPLE,
                                "--out",
                                "plain",
                                "--driver-java-options",
                                "-Dshockuq.kernel=plain -Duser.language=de")
                        .succeeded()
                        .out())
                .contains("plain kernel on the driver, plain");
        assertThat(launch(
                                "run",
                                EXAMPLE,
                                "--out",
                                "apart",
                                "--master",
                                "local-cluster[2,1,1024]",
                                "--partitions",
                                "7",
                                "--conf",
                                "spark.executor.extraJavaOptions=-Dshockuq.kernel=vector",
                                "--conf",
                                "spark.kryo.registrationRequired=true")
                        .succeeded()
                        .out())
                .contains("vector on the executors");
        for (String file :
                List.of("mc/statistics.csv", "dbfe/statistics.csv", "dbfe-raw/statistics.csv", "dbfe/shocks.csv")) {
            assertThat(home.resolve("runs/burgers-paper/" + file))
                    .hasSameBinaryContentAs(home.resolve("plain/" + file))
                    .hasSameBinaryContentAs(home.resolve("apart/" + file));
        }
    }

    @Test
    @Tag("slow")
    void aUsersClassReachesExecutorProcessesAndTheOtherCommandsThroughItsJar()
            throws IOException, InterruptedException {
        String name = "org.shockuq.casefile.StudyKeysTest$Drift";
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(home.resolve("own.jar")))) {
            jar.putNextEntry(new JarEntry(name.replace('.', '/') + ".class"));
            Files.copy(Path.of("target/test-classes", name.replace('.', '/') + ".class"), jar);
        }
        Files.writeString(home.resolve("own.conf"), """
                equation.class = "%s", domain { left = 0, right = 10, cells = 20 }, time.end = 20, initial.h = 1
                random.a { type = uniform, lower = 1, upper = 3 }, boundary { left = a, right = outflow }
                quantities.exit { of = h, at = 9 }, methods = mc, mc { samples = 512, sampler = sobol }
                """.formatted(name));
        assertThat(launch("check", "own.conf").err()).contains("pass its jar with --jars");
        launch("run", "own.conf", "--jars", "own.jar", "--master", "local-cluster[2,1,1024]")
                .succeeded();
        assertThat(Shell.open(home.resolve("runs/own"))
                        .rows(Result.MC, "quantities.csv")
                        .numbers("mean")[0])
                .isCloseTo(4, within(0.01));
        launch("report", "runs/own", "--jars", "own.jar").succeeded();
    }

    @Test
    void sparksOwnSettingsAreReadAsSparkReadsThem() throws IOException, InterruptedException {
        Files.writeString(home.resolve("own.properties"), """
                spark.driver.defaultJavaOptions -XX:+UseG1GC -Dshockuq.kernel=plain\s
                spark.driver.memory:600m\s
                """);
        String script = home.resolve("submit-scripts/shockuq").toString();
        List<String> run =
                List.of(script, "run", EXAMPLE, "--out", "it's here", "--set", "methods=mc", "--set", "mc.samples=8");
        Function<List<String>, List<String>> with =
                more -> Stream.of(List.of("env", more.get(0)), run, more.subList(1, more.size()))
                        .flatMap(List::stream)
                        .toList();
        Shell shell = execute(with.apply(List.of("MASTER=local[1]", "--properties-file=own.properties")))
                .succeeded();
        assertThat(shell.out()).contains("plain kernel on the driver", "it's here/report.html");
        assertThat(shell.err()).as("on JDK 24 and later").doesNotContain("not in java.base");
        assertThat(execute(with.apply(List.of("MASTER=lokal"))).err()).contains("'lokal' is not a Spark master");
        assertThat(execute(with.apply(
                                List.of("MASTER=local", "--driver-java-options", "-XX:+UseG1GC -XX:+UseSerialGC")))
                        .err())
                .contains("Multiple garbage collectors");
        assertThat(execute(with.apply(List.of(
                                "MASTER=local",
                                "--driver-memory",
                                "600m",
                                "--set",
                                "domain.cells=200000",
                                "--set",
                                "time.outputs=[0,1e-4,2e-4,3e-4]",
                                "--set",
                                "mc.samples=1000")))
                        .err())
                .contains("error: --driver-memory: this case needs about");
    }

    @Test
    void aCheckIsNotBrokenBySparksEnvironmentNorByOptionsForARemoteDriver() throws IOException, InterruptedException {
        Path conf = Files.createDirectory(root.resolve("site"));
        Files.writeString(
                conf.resolve("spark-env.sh"), "for jar in /absent/a.jar; do root=$jar; done; MASTER=; echo hello");
        Files.writeString(conf.resolve("spark-defaults.conf"), """
                spark.submit.deployMode cluster
                spark.driver.memory 4096
                spark.driver.extraJavaOptions -javaagent:/absent/agent.jar
                spark.driver.defaultJavaOptions -Xlog:gc:file=<LOG_DIR>/gc.log
                """);
        assertThat(execute(List.of("env", "SPARK_CONF_DIR=" + conf, "submit-scripts/shockuq", "check", EXAMPLE))
                        .succeeded()
                        .out())
                .isEqualTo(launch("check", EXAMPLE).out());
    }

    @Test
    void badInputExitsWithTwoAndOneLine() throws IOException, InterruptedException {
        Shell shell = launch("check", "conf/cases/sod.conf", "--set", "domain.cels=3");
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).hasLineCount(1).contains("Did you mean 'cells'?");
        assertThat(launch("run", "conf/cases/sod.conf", "--master", "lokal").status())
                .isEqualTo(2);
    }

    @Test
    @Tag("slow")
    void theQuickPaperGivesEveryFigureAndFindsTheDefaultsBetterThanTheRecipe()
            throws IOException, InterruptedException {
        assertThat(launch("paper", "--quick", "--out", "paper").succeeded().out())
                .contains(
                        "holds: The raw error is of order 1e-1 at the shock",
                        "holds: gPC gets the mean, but its band oscillates");
        Page page = Json.read(Files.readAllBytes(home.resolve("paper/figures.json")), Page.class, "figures.json");
        assertThat(page.parts().stream().filter(part -> !part.figures().isEmpty()))
                .hasSize(13)
                .flatMap(Page.Part::figures)
                .allSatisfy(
                        figure -> assertThat(figure.series()).as(figure.title()).isNotEmpty());
        Function<String, Double> error = run -> Shell.open(home.resolve("paper/runs/" + run))
                .summary()
                .methods()
                .get("dbfe")
                .errors()
                .get("mc")
                .l1();
        assertThat(error.apply("default-n3")).isLessThan(error.apply("published-n3") / 10);
        byte[] report = Files.readAllBytes(home.resolve("paper/report.html"));
        Files.delete(home.resolve("paper/report.html"));
        launch("report", "paper").succeeded();
        assertThat(home.resolve("paper/report.html")).hasBinaryContent(report);
    }
}
