package org.shockuq.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;
import org.shockuq.store.Folder;

/**
 * One Spark application. It starts in the background when first wanted, while the driver gets on with its own work. If Spark is
 * running already, that context is used as it is, and left running.
 */
public final class Cluster implements AutoCloseable {
    /** The JVM option without which the kernels are plain. */
    public static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    private static final Pattern LOCAL = Pattern.compile("local(\\[.*)?");
    private static final String POOL = "spark.scheduler.pool";

    /**
     * A wave on a cluster has several tasks for each core, and many even while there are few cores or none. A slow executor
     * then takes fewer of them, and those that wait make dynamic allocation ask for more executors.
     */
    private static final int TASKS_PER_CORE = 4;

    private static final int FEWEST_TASKS = 32;

    /** How long cancelled tasks are waited for. A solve notices at its next step, but a fit only when it ends. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Optional<String> master;
    private final int partitions;
    private final Consumer<String> notices;
    private final Optional<SparkContext> shared = Deployment.running();

    /** The job group of all its jobs, which sets them apart from any others in the context. */
    private final String group = "shockuq-" + UUID.randomUUID();

    private final Monitor monitor = new Monitor(group);
    private @Nullable CompletableFuture<JavaSparkContext> context;
    private TaskMemory taskMemory = new TaskMemory(0, 0);
    private boolean idleCoresNoted;

    /**
     * Starts nothing yet.
     *
     * @param master the master's URL, if it is not the one that spark-submit was given
     * @param partitions tasks per job, or 0 to follow the work and the cores
     */
    public Cluster(Optional<String> master, int partitions, Consumer<String> notices) {
        this.master = master;
        this.partitions = partitions;
        this.notices = notices;
        String running = shared.map(SparkContext::master).orElse(null);
        if (running != null && !running.equals(master.orElse(running))) {
            throw new BadSetting(
                    "--master",
                    "cannot be changed, since Spark is running here already, on " + running + ". Remove it.");
        }
    }

    /** Starts Spark if that has not begun. The first job waits for it, and reports a failed start. */
    public void start() {
        if (context == null) {
            context = CompletableFuture.supplyAsync(
                    this::started, task -> new Thread(task, "shockuq-spark-start").start());
        }
    }

    private JavaSparkContext started() {
        JavaSparkContext started = shared.map(JavaSparkContext::new).orElseGet(() -> new JavaSparkContext(settings()));
        started.sc().addSparkListener(monitor);
        return started;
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
        if (LOCAL.matcher(settings.get("spark.master")).matches()) {
            // Otherwise a task that runs out of memory ends the JVM before the run can say so.
            settings.setIfMissing("spark.executor.killOnFatalError.depth", "0");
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
                .setIfMissing("spark.scheduler.mode", "FAIR")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
    }

    /** An executor's heap in bytes, as the settings give it; empty if tasks run in the driver. */
    public OptionalLong executorHeap() {
        return executorHeap(shared.map(SparkContext::getConf).orElseGet(this::settings));
    }

    private static OptionalLong executorHeap(SparkConf settings) {
        return LOCAL.matcher(settings.get("spark.master")).matches()
                ? OptionalLong.empty()
                : OptionalLong.of(settings.getSizeAsMb("spark.executor.memory", "1g") << 20);
    }

    /** Says what the coming tasks need, so that no more of them run together than an executor has room for. */
    public void expect(TaskMemory memory) {
        taskMemory = memory;
    }

    TaskMemory taskMemory() {
        return taskMemory;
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
            throw Failures.ofStart(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** The cores that a job can count on now. Executors come and go, so it may get others. */
    public int cores() {
        int cores = Math.max(1, context().defaultParallelism() / cpusPerTask());
        return partitions > 0 ? Math.min(partitions, cores) : cores;
    }

    private int cpusPerTask() {
        return Math.max(1, context().sc().conf().getInt("spark.task.cpus", 1));
    }

    /** Into how many tasks work should be cut that can be cut anywhere. */
    public int tasksPerWave() {
        if (partitions > 0) {
            return partitions;
        }
        return context().isLocal() ? cores() : Math.max(FEWEST_TASKS, TASKS_PER_CORE * cores());
    }

    /** How many of Spark's tasks run so many pieces of work. On a cluster each has its own, however few cores there are yet. */
    int partitionsFor(int count) {
        return partitions > 0 || context().isLocal() ? Math.min(count, tasksPerWave()) : count;
    }

    <R, T> Job<T> submit(JavaRDD<R> results, Function<List<R>, T> open) {
        String theirs = context().getLocalProperty(Monitor.GROUP);
        context().setLocalProperty(Monitor.GROUP, group);
        Future<List<R>> running;
        try {
            running = results.collectAsync();
        } finally {
            context().setLocalProperty(Monitor.GROUP, theirs);
        }
        monitor.submitted();
        noteIdleCores();
        return new Job<>(this, milliseconds -> open.apply(running.get(milliseconds, TimeUnit.MILLISECONDS)));
    }

    /** Such jobs take turns among themselves, and share the cores with the others. */
    <R, T> Job<T> submitInBackground(JavaRDD<R> results, Function<List<R>, T> open) {
        String ofHost = context().getLocalProperty(POOL);
        context().setLocalProperty(POOL, "shockuq-background");
        try {
            return submit(results, open);
        } finally {
            context().setLocalProperty(POOL, ofHost);
        }
    }

    /** Called while a job runs. Spark would repeat a task that ran out of memory, or wait for ever for a thread that did. */
    void attend() {
        DriverHeap.require();
        monitor.shortage().ifPresent(shortage -> {
            throw Failures.of(shortage, executorHeap().isEmpty());
        });
        noteIdleCores();
    }

    private void noteIdleCores() {
        if (idleCoresNoted) {
            return;
        }
        SparkConf settings = context().sc().conf();
        OptionalLong heap = executorHeap(settings);
        boolean local = heap.isEmpty();
        int cores = local
                ? cores()
                : Math.max(monitor.mostCores(), settings.getInt("spark.executor.cores", 1)) / cpusPerTask();
        int used = taskMemory.tasksIn((double) heap.orElse(Runtime.getRuntime().maxMemory()));
        if (used < cores) {
            idleCoresNoted = true;
            notices.accept("warning: " + (local ? "the driver" : "an executor") + " has memory for only " + used
                    + " of its " + cores + " cores, and the others wait. Raise "
                    + (local ? "--driver-memory" : "--executor-memory") + " to use them all.");
        }
    }

    /** Broadcasts a record for some jobs, and throws a task's own failure rather than Spark's wrapper of it. */
    public <S extends Record, T> T withBroadcast(S value, Function<Tasks<S>, T> jobs) {
        boolean finished = false;
        try {
            Broadcast<Message> broadcast = context().broadcast(new Message(value));
            T result = jobs.apply(new Tasks<>(this, broadcast));
            broadcast.destroy();
            finished = true;
            return result;
        } catch (Exception e) {
            // Scala throws SparkException, which is checked, without declaring it.
            throw Failures.ofJob(e, monitor.shortage(), executorHeap().isEmpty());
        } finally {
            if (!finished) {
                cancelJobs();
            }
        }
    }

    /** Spark reports a failed job at once, while its other tasks go on. They may not outlive the folder's claim, or Spark. */
    private void cancelJobs() {
        if (context != null
                && context.isDone()
                && !context.isCompletedExceptionally()
                && !context().sc().isStopped()) {
            context().cancelJobGroup(group);
            monitor.awaitIdle(PATIENCE);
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

    @Override
    public void close() {
        PrintStream errors = System.err;
        // Executors that are dying as Spark stops make Scala print traces of the messages that nobody answers.
        if (monitor.shortage().isPresent()) {
            System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        }
        try {
            JavaSparkContext started = context == null
                    ? null
                    : context.exceptionally(failure -> null).join();
            if (started != null && shared.isPresent()) {
                started.sc().removeSparkListener(monitor);
            } else if (started != null) {
                started.close();
            }
        } finally {
            System.setErr(errors);
        }
    }
}
