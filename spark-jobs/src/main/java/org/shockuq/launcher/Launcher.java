package org.shockuq.launcher;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.SubmitSettings;
import org.shockuq.math.BadSetting;
import org.shockuq.spark.Cluster;

/**
 * Turns the launcher's arguments into a command, and writes it as shell text to file descriptor 3. Every command that may
 * depend on Spark's settings runs under spark-submit, so that only Spark's code ever reads them.
 */
public final class Launcher {
    private static final String MAIN = "org.shockuq.cli.Main";
    private static final Pattern MASTER =
            Pattern.compile("local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?|local-cluster\\[.*]|yarn|(spark|k8s)://.+");
    private static final Pattern MEMORY = Pattern.compile("(\\d{1,15})([kmgt]?)");

    /** Spark does not start with a smaller heap. */
    private static final long LEAST_MEMORY = 450L << 20;

    private final Path conf;
    private final String jar;
    private final Path sparkHome = Path.of(Objects.requireNonNull(System.getenv("SPARK_HOME")));
    private final String scala;
    private final LaunchArguments arguments;
    private final SubmitSettings settings;
    private final Map<String, String> environment = new TreeMap<>();

    private Launcher(Path root, String jar, List<String> words) throws IOException {
        this.conf = root.resolve("conf");
        this.jar = jar;
        this.scala = scalaVersion(sparkHome);
        this.arguments = LaunchArguments.of(words);
        this.settings = new SubmitSettings(arguments.spark(), scala);
        environment.put("SPARK_SCALA_VERSION", scala);
    }

    /** Takes the project's folder, the application's jar, and then the user's arguments. */
    public static void main(String[] words) {
        try (OutputStream out = new FileOutputStream("/dev/fd/3")) {
            Launcher launcher =
                    new Launcher(Path.of(words[0]), words[1], List.of(words).subList(2, words.length));
            out.write(launcher.script().getBytes(Charset.forName(System.getProperty("native.encoding"))));
        } catch (IllegalArgumentException | IllegalStateException | IOException e) {
            System.err.println("error: " + String.valueOf(e.getMessage()).replaceAll("\\p{Cntrl}", " "));
            System.exit(2);
        }
    }

    private static String scalaVersion(Path sparkHome) throws IOException {
        try (DirectoryStream<Path> cores = Files.newDirectoryStream(sparkHome.resolve("jars"), "spark-core_*.jar")) {
            for (Path core : cores) {
                return core.getFileName().toString().split("[_-]", -1)[2];
            }
        }
        throw new BadSetting("SPARK_HOME", "has no jar of spark-core. Point it at a Spark installation, or unset it.");
    }

    private String script() throws IOException {
        List<String> command = arguments.startsSpark() ? onSpark() : aside(List.of());
        StringBuilder script = new StringBuilder();
        environment.forEach((name, value) -> script.append("export " + name + "=" + quoted(List.of(value)) + "\n"));
        return script + "set -- " + quoted(command) + "\n";
    }

    private static String quoted(List<String> words) {
        return words.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    private List<String> onSpark() throws IOException {
        String master = settings.master().orElse("local[*]");
        String mode = settings.deployMode().orElse("client");
        boolean local = master.startsWith("local");
        if (!MASTER.matcher(master).matches()) {
            throw new BadSetting(
                    master.equals(System.getenv("MASTER")) ? "the variable MASTER" : "--master",
                    "'" + master
                            + "' is not a Spark master. Use local[*], local[N], spark://HOST:PORT, yarn or k8s://URL.");
        }
        if (!"client".equals(mode) && (local || !"cluster".equals(mode))) {
            throw new BadSetting(
                    "--deploy-mode", "is '" + mode + "'. Use client, or cluster with a cluster's --master.");
        }
        if ("yarn".equals(master)
                && System.getenv("HADOOP_CONF_DIR") == null
                && System.getenv("YARN_CONF_DIR") == null) {
            throw new BadSetting(
                    "--master",
                    "yarn needs the cluster's settings. Set HADOOP_CONF_DIR, and SPARK_HOME to a Spark for YARN.");
        }
        List<String> options = defaults();
        options.addAll(List.of("--master", master, "--deploy-mode", mode));
        String application = Objects.requireNonNullElse(System.getenv("SHOCKUQ_JAR"), "");
        application = application.isEmpty() ? jar : application;
        if ("cluster".equals(mode)) {
            options.addAll(before(JavaOptions.EXTRA, JavaOptions.ofRemoteDriver()));
            // The command first runs here, where it checks the case, submits it, and waits for the driver.
            return aside(List.of("--submit=" + quoted(submit(options, application)), "--wait=" + waiting(master)));
        }
        if (local) {
            environment.put("SPARK_LOCAL_IP", "127.0.0.1");
        }
        options.addAll(List.of("--driver-memory", memory(LEAST_MEMORY)));
        options.addAll(before(
                JavaOptions.DEFAULT,
                JavaOptions.of(conf, settings, driverOptions()).ofDriver(local)));
        return submit(options, application);
    }

    /** Whether spark-submit will wait for a cluster-mode driver; the names are those of {@code Submission.Waiter}. */
    private String waiting(String master) {
        String key = master.startsWith("spark")
                ? "spark.standalone.submit.waitAppCompletion"
                : master.startsWith("k8s")
                        ? "spark.kubernetes.submission.waitAppCompletion"
                        : "spark.yarn.submit.waitAppCompletion";
        if (!Boolean.parseBoolean(settings.get(key).orElse("true"))) {
            return "NONE";
        }
        boolean rest =
                Boolean.parseBoolean(settings.get("spark.master.rest.enabled").orElse("false"));
        return master.startsWith("spark") && rest ? "FOLDER" : "SUBMIT";
    }

    /** A command that starts no job, and so runs here whatever the master is. Plain Java starts it sooner, where that will do. */
    private List<String> aside(List<String> more) throws IOException {
        // A driver's options may suit only its own machine, or print into a table. Its properties may be needed to
        // reach files.
        boolean remote = settings.deployMode().filter("cluster"::equals).isPresent();
        List<String> properties = driverOptions().stream()
                .filter(option -> !remote && option.startsWith("-D") && !option.startsWith("-Dlog4j"))
                .toList();
        List<String> java = JavaOptions.of(conf, settings, properties).common("Serial");
        java.addAll(properties);
        if (List.of("check", "sample").contains(arguments.command())) {
            java.add(Cluster.VECTOR_MODULE);
        }
        String memory = remote || arguments.asksForHelp() ? halfOfMachine() : memory(0);
        List<String> command;
        if (arguments.asksForHelp() || (arguments.spark().isEmpty() && settings.isEmpty())) {
            command = new ArrayList<>(settings.java(jar));
            java.add("-Xmx" + memory);
            command.addAll(1, java);
            command.add(MAIN);
            command.addAll(arguments.application());
        } else {
            List<String> options = new ArrayList<>(List.of("--master", "local", "--deploy-mode", "client"));
            options.addAll(List.of("--driver-memory", memory, "--conf", JavaOptions.DEFAULT + "="));
            options.addAll(List.of("--driver-java-options", SubmitSettings.quoted(java)));
            command = submit(options, jar);
        }
        command.addAll(more);
        if (more.isEmpty()
                && (arguments.spark().contains("--packages")
                        || settings.get("spark.jars.packages").isPresent())) {
            // Before Spark 4, Ivy prints a line where the results go.
            command.addAll(
                    0, List.of("bash", "-o", "pipefail", "-c", "\"$@\" | sed '/^:: loading settings ::/d'", "bash"));
        }
        return command;
    }

    private List<String> driverOptions() {
        return Stream.of(JavaOptions.DEFAULT, JavaOptions.EXTRA)
                .flatMap(key -> settings.words(key).stream())
                .toList();
    }

    /** That is this JVM's own limit. A heap grows only as far as a case needs. */
    private static String halfOfMachine() {
        return Math.max(1024, Runtime.getRuntime().maxMemory() >> 20) + "m";
    }

    private String memory(long least) {
        String given = settings.driverMemory().orElse(halfOfMachine()).toLowerCase(Locale.ROOT);
        Matcher size = MEMORY.matcher(given);
        if (!size.matches()
                || Double.parseDouble(size.group(1))
                                * Math.pow(1024, size.group(2).isEmpty() ? 0 : 1 + "kmgt".indexOf(size.group(2)))
                        < (double) least) {
            throw new BadSetting("--driver-memory", "is '" + given + "'. Write a size of 512m or more, such as 4g.");
        }
        return given;
    }

    /** Those of the project's spark-defaults.conf that the user has not set. */
    private List<String> defaults() throws IOException {
        Properties defaults = new Properties();
        try (Reader file = Files.newBufferedReader(conf.resolve("spark-defaults.conf"))) {
            defaults.load(file);
        }
        List<String> options = new ArrayList<>();
        for (String key : defaults.stringPropertyNames()) {
            if (settings.get(key).isEmpty()) {
                options.addAll(
                        List.of("--conf", key + "=" + defaults.getProperty(key).strip()));
            }
        }
        return options;
    }

    /** Puts Java options before the user's own, so that those win. */
    private List<String> before(String key, List<String> java) {
        return List.of(
                "--conf",
                (key + "=" + SubmitSettings.quoted(java) + " "
                                + settings.get(key).orElse(""))
                        .strip());
    }

    /** The user's own spark-submit, if there is one. */
    private List<String> submit(List<String> added, String application) throws IOException {
        List<String> options = new ArrayList<>(arguments.spark());
        options.addAll(added);
        options.addAll(List.of("--class", MAIN));
        Path path = sparkHome.resolve("bin/spark-submit");
        // Built in either case, since Spark checks the options as it does so.
        List<String> command = new SubmitSettings(options, scala).submit(application, environment);
        if (Files.isExecutable(path)) {
            command = new ArrayList<>(List.of(path.toString()));
            command.addAll(options);
            command.add(application);
        }
        command.addAll(arguments.application());
        return command;
    }
}
