package org.shockuq.run;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.math.Simd;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Items;
import org.shockuq.spark.Message;
import org.shockuq.spark.Tasks;

/** Runs a method's tasks on the executors, and adds up the CPU time that they take. */
public final class SparkWorkers implements Workers {
    private record Timed(Message result, double seconds, Set<String> kernels) {}

    private final Cluster cluster;
    private final Plan plan;
    private final Set<String> kernels = new TreeSet<>();
    private double seconds;

    public SparkWorkers(Cluster cluster, Plan plan) {
        this.cluster = cluster;
        this.plan = plan;
    }

    /** The CPU seconds of all tasks so far. A task that Spark had to repeat counts once. */
    public double seconds() {
        return seconds;
    }

    /** The kernels that the executors used. Work that is taken from a checkpoint adds its own. */
    Set<String> kernels() {
        return kernels;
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
        Catalogue catalogue = plan.catalogue();
        Tasks.Task<TaskInput, Timed> timed = (input, index) -> {
            Problem problem = input.plan(catalogue).runCase().problem();
            return timed(() -> task.run(problem, input.shared().open(), index));
        };
        return opened(cluster.withBroadcast(TaskInput.of(plan, shared), tasks -> tasks.map(count, timed)));
    }

    @Override
    public <S extends Record, R extends Record> List<R> fold(
            S shared, int count, int length, ListTask<S, R> task, Merge<R> merge) {
        Catalogue catalogue = plan.catalogue();
        Tasks.Task<TaskInput, List<Timed>> timed = (input, index) -> {
            Problem problem = input.plan(catalogue).runCase().problem();
            double start = CpuClock.ofThisThread();
            List<R> results = task.run(problem, input.shared().open(), index);
            double share = (CpuClock.ofThisThread() - start) / length;
            return results.stream()
                    .map(result -> new Timed(new Message(result), share, Set.of(Simd.kernelName())))
                    .toList();
        };
        Tasks.Merge<Timed> both = (earlier, later) -> new Timed(
                new Message(merge.apply(earlier.result.open(), later.result.open())),
                earlier.seconds + later.seconds,
                Stream.concat(earlier.kernels.stream(), later.kernels.stream()).collect(Collectors.toSet()));
        return opened(
                cluster.withBroadcast(TaskInput.of(plan, shared), tasks -> tasks.fold(count, length, timed, both)));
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

    private static <I extends Record, S extends Record, R extends Record> Tasks.Task<S, Timed> onItems(
            Items<I> items, ItemTask<I, S, R> task) {
        return (shared, index) -> timed(() -> task.run(items.get(index), shared));
    }

    private static Timed timed(Supplier<Record> work) {
        double start = CpuClock.ofThisThread();
        Message result = new Message(work.get());
        return new Timed(result, CpuClock.ofThisThread() - start, Set.of(Simd.kernelName()));
    }

    private <R extends Record> List<R> opened(List<Timed> results) {
        seconds += results.stream().mapToDouble(Timed::seconds).sum();
        results.forEach(result -> kernels.addAll(result.kernels));
        return results.stream().map(result -> result.result.<R>open()).toList();
    }
}
