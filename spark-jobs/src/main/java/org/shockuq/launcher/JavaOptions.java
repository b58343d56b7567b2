package org.shockuq.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.SubmitSettings;
import org.shockuq.spark.Cluster;

/**
 * The options that the launcher gives a JVM, wherever the user has not chosen otherwise.
 *
 * @param conf the project's folder of settings
 * @param named all the JVM options that the user has given, in any way
 */
record JavaOptions(Path conf, String named) {
    static final String DEFAULT = "spark.driver.defaultJavaOptions";
    static final String EXTRA = "spark.driver.extraJavaOptions";

    /** A standalone worker starts the driver without the access to Java's internals that Spark needs. */
    private static final List<String> OPENED = List.of(
            "java.lang",
            "java.lang.invoke",
            "java.net",
            "java.nio",
            "java.util",
            "java.util.concurrent",
            "sun.nio.ch",
            "jdk.internal.ref");

    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC\\b");

    static JavaOptions of(Path conf, SubmitSettings settings, List<String> ofDriver) throws IOException {
        List<String> java = settings.java("");
        Stream<String> inEnvironment = Stream.of(
                        "SPARK_SUBMIT_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .map(System::getenv)
                .filter(Objects::nonNull);
        // Between the program and its class path stand the options of Spark's conf/java-opts.
        Stream<String> inFile = java.subList(1, java.size() - 2).stream();

        return new JavaOptions(
                conf,
                Stream.of(inEnvironment, inFile, ofDriver.stream())
                        .flatMap(options -> options)
                        .collect(Collectors.joining(" ")));
    }

    static List<String> ofRemoteDriver() {
        return Stream.concat(
                        Stream.of(Cluster.VECTOR_MODULE),
                        OPENED.stream().map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED"))
                .toList();
    }

    /** For any JVM on this machine. */
    List<String> common(String collector) {
        List<String> options = new ArrayList<>();
        if (!named.contains("-Dlog4j")) {
            // Log4j takes a comma to part two files.
            String file = conf.resolve("log4j2.properties").toUri().toASCIIString();
            options.add("-Dlog4j2.configurationFile=" + file.replace(",", "%2C"));
        }
        if (!COLLECTOR.matcher(named).find()) {
            options.add("-XX:+Use" + collector + "GC");
        }
        return options;
    }

    /** For a driver on this machine, which is {@code alone} if it runs the tasks too. */
    List<String> ofDriver(boolean alone) throws IOException {
        List<String> options = common("Parallel");
        options.add(Cluster.VECTOR_MODULE);
        if (!alone) {
            return options;
        }
        // On early AVX-512 processors the JVM keeps to 256 bits unless it is told, which makes solves up to half as
        // slow again.
        if (!named.contains("UseAVX") && says("/proc/cpuinfo", " avx512dq")) {
            options.add("-XX:UseAVX=3");
        }
        // A growing heap spends up to a tenth of a run on page faults. Some systems give huge pages only to those who
        // ask.
        if (!named.contains("Pages") && says("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]")) {
            options.add("-XX:+UseTransparentHugePages");
        }
        // The JVM announces the directives on its standard output. Silencing that would also hide why it refuses a
        // user's option.
        options.addAll(List.of(
                "-XX:+UnlockDiagnosticVMOptions",
                named.isBlank() ? "-XX:-DisplayVMOutput" : "-XX:+DisplayVMOutputToStderr",
                "-XX:CompilerDirectivesFile=" + conf.resolve("compiler-directives.json")));
        return options;
    }

    private static boolean says(String file, String text) throws IOException {
        if (!Files.isReadable(Path.of(file))) {
            return false;
        }
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return lines.anyMatch(line -> line.contains(text));
        }
    }
}
