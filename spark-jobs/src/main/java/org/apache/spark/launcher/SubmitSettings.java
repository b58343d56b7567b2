package org.apache.spark.launcher;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * What Spark's own launcher makes of spark-submit's options, with the properties files that they imply. Spark keeps that code to
 * its package, which is why this class lies there. It uses only what Spark 3.5 and 4 have alike.
 */
@NullMarked
public final class SubmitSettings {
    private static final Pattern OPENING = Pattern.compile("--add-opens=java\\.base/([\\w.]+)=ALL-UNNAMED");

    private final SparkSubmitCommandBuilder builder;
    private final Map<String, String> settings;

    /** @throws IllegalArgumentException with Spark's message, if it refuses the options */
    public SubmitSettings(List<String> options, String scalaVersion) throws IOException {
        this.builder =
                new SparkSubmitCommandBuilder(Stream.concat(options.stream(), Stream.of(SparkLauncher.NO_RESOURCE))
                        .toList());
        builder.childEnv.put("SPARK_SCALA_VERSION", scalaVersion);
        this.settings = builder.getEffectiveConfig();
    }

    public static boolean takesValue(String option) {
        return lists(new SparkSubmitOptionParser().opts, option);
    }

    public static boolean isSwitch(String option) {
        return lists(new SparkSubmitOptionParser().switches, option);
    }

    private static boolean lists(String[][] options, String option) {
        return Arrays.stream(options).flatMap(Arrays::stream).anyMatch(option::equals);
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    /** Whether the user has set anything. */
    public boolean isEmpty() {
        return settings.keySet().stream().allMatch("spark.driver.defaultExtraClassPath"::equals);
    }

    public Optional<String> master() {
        return first(builder.master, settings.get("spark.master"), System.getenv("MASTER"));
    }

    public Optional<String> deployMode() {
        return first(builder.deployMode, settings.get("spark.submit.deployMode"), System.getenv("DEPLOY_MODE"));
    }

    public Optional<String> driverMemory() {
        return first(settings.get("spark.driver.memory"), System.getenv("SPARK_DRIVER_MEMORY"));
    }

    private static Optional<String> first(@Nullable String... values) {
        return Arrays.stream(values)
                .filter(Objects::nonNull)
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** Java with Spark's class path, and a jar before it. */
    public List<String> java(String jar) throws IOException {
        return builder.buildJavaCommand(jar);
    }

    /**
     * What bin/spark-submit would run for a jar, up to the application's arguments.
     *
     * @param environment gets the variables that the command needs
     */
    public List<String> submit(String jar, Map<String, String> environment) throws IOException {
        List<String> command = new ArrayList<>(builder.buildCommand(environment));
        command.set(command.size() - 1, jar);
        command.removeIf(SubmitSettings::opensAbsentPackage);
        return command;
    }

    /** Spark opens a package that later JDKs no longer have, and those warn of it on every start. */
    private static boolean opensAbsentPackage(String option) {
        Matcher opening = OPENING.matcher(option);
        return opening.matches() && !Object.class.getModule().getPackages().contains(opening.group(1));
    }

    /** The words of a setting of Java options. */
    public List<String> words(String key) {
        return CommandBuilderUtils.parseOptionString(get(key).orElse(""));
    }

    /** Words as one value of a setting of Java options. */
    public static String quoted(List<String> words) {
        return String.join(
                " ",
                words.stream()
                        .map(word ->
                                word.matches("[^\\s\"'\\\\]+") ? word : CommandBuilderUtils.quoteForCommandString(word))
                        .toList());
    }
}
