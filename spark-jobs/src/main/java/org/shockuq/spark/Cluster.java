package org.shockuq.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Location;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFailure;

/** One Spark application. It starts in the background when first wanted, while the driver gets on with its own work. */
public final class Cluster implements AutoCloseable {
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    private final Optional<String> master;
    private final int partitions;
    private @Nullable CompletableFuture<JavaSparkContext> context;

    /**
     * Starts nothing yet.
     *
     * @param master the master's URL, if it is not the one that spark-submit was given
     * @param partitions tasks per job, or 0 for one per core
     */
    public Cluster(Optional<String> master, int partitions) {
        this.master = master;
        this.partitions = partitions;
    }

    /** Starts Spark if that has not begun. The first job waits for it, and reports a failed start. */
    public void start() {
        if (context == null) {
            context = CompletableFuture.supplyAsync(
                    () -> new JavaSparkContext(settings()), task -> new Thread(task, "shockuq-spark-start").start());
        }
    }

    private SparkConf settings() {
        SparkConf settings =
                new SparkConf().setIfMissing("spark.master", "local[*]").setIfMissing("spark.app.name", "shockuq");
        master.ifPresent(settings::setMaster);
        if (settings.get("spark.master").startsWith("local")) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        String registrators = settings.get("spark.kryo.registrator", "");
        settings.set(
                "spark.kryo.registrator",
                (registrators.isEmpty() ? "" : registrators + ",") + Message.Registrator.class.getName());
        // Spark 3.5 does not give executors the module.
        String options = settings.get("spark.executor.extraJavaOptions", "") + " " + VECTOR_MODULE;
        return settings.set("spark.serializer", KryoSerializer.class.getName())
                .set("spark.executor.extraJavaOptions", options.strip())
                .setIfMissing("spark.kryoserializer.buffer.max", "2047m")
                .setIfMissing("spark.driver.maxResultSize", "0")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
    }

    /**
     * Where tasks will run, as far as the settings tell before Spark starts.
     *
     * @param executor an executor's heap in bytes; 0 if tasks run in the driver
     * @param cores the tasks that share that heap, or 1 if that is not known
     */
    public record Heaps(long executor, int cores) {}

    public Heaps heaps() {
        SparkConf settings = settings();
        Matcher local = Pattern.compile("local(?:\\[(\\d{1,6}|\\*).*)?").matcher(settings.get("spark.master"));
        if (local.matches()) {
            String threads = Objects.requireNonNullElse(local.group(1), "1");
            return new Heaps(
                    0, threads.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads));
        }
        int cores = Math.max(
                1, settings.getInt("spark.executor.cores", 1) / Math.max(1, settings.getInt("spark.task.cpus", 1)));
        return new Heaps(settings.getSizeAsMb("spark.executor.memory", "1g") << 20, cores);
    }

    public String sparkVersion() {
        return context().version();
    }

    /** Opens a folder on an executor, with this application's Hadoop settings. */
    public Supplier<Folder> remote(Folder folder) {
        String place = folder.absolute();
        SerializableConfiguration hadoop =
                new SerializableConfiguration(context().hadoopConfiguration());
        return (Supplier<Folder> & Serializable) () -> Folder.at(new Location(place), hadoop::value);
    }

    JavaSparkContext context() {
        try {
            start();
            return Objects.requireNonNull(context).join();
        } catch (CompletionException e) {
            throw failure("Spark did not start", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** How many tasks a job should have now; executors may come and go. */
    public int partitions() {
        return partitions > 0 ? partitions : Math.max(1, context().defaultParallelism());
    }

    /** Broadcasts a record for some jobs, and throws a task's own failure rather than Spark's wrapper of it. */
    public <S extends Record, T> T withBroadcast(S value, Function<Tasks<S>, T> jobs) {
        try {
            Broadcast<Message> broadcast = context().broadcast(new Message(value));
            T result = jobs.apply(new Tasks<>(this, broadcast));
            broadcast.unpersist(false);
            return result;
        } catch (Exception e) {
            // Scala throws SparkException, which is checked, without declaring it.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (RunFailure.isExplained(cause)) {
                    throw (RuntimeException) cause;
                }
            }
            throw failure("a Spark job failed", e);
        }
    }

    /** Keeps records for some jobs, and then frees them on the driver too. */
    public <I extends Record, T> T withItems(List<I> values, Function<Items<I>, T> jobs) {
        List<Broadcast<Message>> broadcasts = new ArrayList<>();
        values.forEach(value -> broadcasts.add(context().broadcast(new Message(value))));
        T result = jobs.apply(new Items<>(broadcasts));
        broadcasts.forEach(broadcast -> broadcast.destroy());
        return result;
    }

    private static RunFailure failure(String what, Throwable cause) {
        String reason = String.valueOf(cause.getMessage()).contains("OutOfMemoryError")
                ? "it ran out of memory; raise --driver-memory or --executor-memory."
                : RunFailure.firstLine(cause).replaceFirst("\\.?$", ".");
        return new RunFailure(
                what + ": " + reason + " Finished work is kept: mend the cause and run the same command again.", cause);
    }

    @Override
    public void close() {
        if (context != null) {
            context.handle((started, failure) -> Optional.ofNullable(started))
                    .join()
                    .ifPresent(JavaSparkContext::close);
        }
    }
}
