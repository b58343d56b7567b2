package org.shockuq.run.work;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.casefile.CaseText;
import org.shockuq.math.Simd;
import org.shockuq.model.Workers;
import org.shockuq.output.Outputs;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Items;
import org.shockuq.spark.Message;
import org.shockuq.spark.Tasks;

/** Runs a method's tasks on the executors, and adds up the CPU time that they take. */
public final class SparkWorkers implements Workers {
    private record Reply(Message result, double seconds, Set<String> kernels) {}

    private final Cluster cluster;
    private final Outputs outputs;
    private final CaseText text;
    private final String fingerprint;
    private final TaskInput.CaseSource source;
    private final Set<String> kernels = new TreeSet<>();
    private double seconds;

    public SparkWorkers(
            Cluster cluster, Outputs outputs, CaseText text, String fingerprint, TaskInput.CaseSource source) {
        this.cluster = cluster;
        this.outputs = outputs;
        this.text = text;
        this.fingerprint = fingerprint;
        this.source = source;
    }

    /** Broadcasts the case and a record for some jobs. */
    public <S extends Record, T> T sharing(S shared, Function<CaseTasks<S>, T> jobs) {
        return cluster.withBroadcast(
                new TaskInput(text, fingerprint, new Message(shared)).knowing(outputs),
                tasks -> jobs.apply(new CaseTasks<>(tasks, source)));
    }

    /** The CPU seconds of all tasks so far. A task that Spark had to repeat counts once. */
    public double seconds() {
        return seconds;
    }

    /** The kernels that the executors used. */
    public Set<String> kernels() {
        return new TreeSet<>(kernels);
    }

    /** Counts work that was taken from a checkpoint, or done in jobs of another kind. */
    public void credit(double more, Set<String> used) {
        seconds += more;
        kernels.addAll(used);
    }

    @Override
    public int width() {
        return cluster.tasksPerWave();
    }

    @Override
    public <S extends Record, R extends Record> List<R> map(S shared, int count, Task<S, R> task) {
        if (count == 0) {
            return List.of();
        }
        CaseTasks.CaseTask<S, Reply> timed =
                (rebuilt, sent, index) -> timed(() -> task.run(rebuilt.runCase().problem(), sent, index));
        return opened(sharing(shared, on -> on.tasks().map(count, on.bound(timed))));
    }

    @Override
    public <S extends Record, R extends Record> List<R> fold(
            S shared, int count, int length, ListTask<S, R> task, Merge<R> merge) {
        CaseTasks.CaseTask<S, List<Reply>> timed = (rebuilt, sent, index) -> {
            double start = CpuClock.ofThisThread();
            List<R> results = task.run(rebuilt.runCase().problem(), sent, index);
            double share = (CpuClock.ofThisThread() - start) / length;
            return results.stream()
                    .map(result -> new Reply(new Message(result), share, Set.of(Simd.kernelName())))
                    .toList();
        };
        Tasks.Join<Reply> both = (earlier, later) -> new Reply(
                new Message(merge.apply(earlier.result.open(), later.result.open())),
                earlier.seconds + later.seconds,
                Stream.concat(earlier.kernels.stream(), later.kernels.stream()).collect(Collectors.toSet()));
        return opened(sharing(shared, on -> on.tasks().fold(count, length, on.bound(timed), both)));
    }

    @Override
    public <I extends Record, T> T holding(List<I> items, Function<Held<I>, T> jobs) {
        return cluster.withItems(
                items,
                kept -> jobs.apply(new Held<>() {
                    @Override
                    public <S extends Record, R extends Record> List<R> map(S shared, ItemTask<I, S, R> task) {
                        return opened(
                                cluster.withBroadcast(shared, tasks -> tasks.map(items.size(), onItems(kept, task))));
                    }
                }));
    }

    private static <I extends Record, S extends Record, R extends Record> Tasks.NumberedTask<S, Reply> onItems(
            Items<I> items, ItemTask<I, S, R> task) {
        return (shared, index) -> timed(() -> task.run(items.get(index), shared));
    }

    private static Reply timed(Supplier<Record> work) {
        double start = CpuClock.ofThisThread();
        Message result = new Message(work.get());
        return new Reply(result, CpuClock.ofThisThread() - start, Set.of(Simd.kernelName()));
    }

    private <R extends Record> List<R> opened(List<Reply> results) {
        seconds += results.stream().mapToDouble(Reply::seconds).sum();
        results.forEach(result -> kernels.addAll(result.kernels));
        return results.stream().map(result -> result.result.<R>open()).toList();
    }
}
