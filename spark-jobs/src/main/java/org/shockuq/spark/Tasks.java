package org.shockuq.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.shockuq.math.Cores;

/** Runs numbered tasks on the executors. Each gets one core, and the record that was broadcast. */
public record Tasks<S extends Record>(Cluster cluster, Broadcast<Message> broadcast) {
    /** Task results that one task merges, and the most that the driver merges. */
    private static final int FAN_IN = 16;

    private static final int COLLECTED = 4;

    /** What is run. All that it captures is sent with it, so it should capture little. */
    @FunctionalInterface
    public interface Task<S, R> extends Serializable {
        R run(S shared, int index);
    }

    /** Joins the results of two neighbouring runs of tasks, the earlier one first. */
    @FunctionalInterface
    public interface Merge<R> extends BinaryOperator<R>, Serializable {}

    /** The result for one key, from one task or one group of neighbouring tasks. */
    private record Part(int group, int key, Message value) {}

    private static List<Integer> indices(int count) {
        return new ArrayList<>(IntStream.range(0, count).boxed().toList());
    }

    private <R> JavaRDD<R> run(int count, Task<S, R> task) {
        Broadcast<Message> shared = broadcast;

        return cluster.context()
                .parallelize(indices(count), Math.min(count, cluster.partitions()))
                .map(index -> Cores.confined(() -> task.run(shared.value().open(), index)));
    }

    /** The results of tasks 0 to {@code count} − 1, in order. */
    public <R extends Record> List<R> map(int count, Task<S, R> task) {
        JavaRDD<Message> results = run(count, (shared, index) -> new Message(task.run(shared, index)));
        return results.collect().stream().map(Message::<R>open).toList();
    }

    /** A task that saves its own work. */
    @FunctionalInterface
    public interface Action<S> extends Serializable {
        void run(S shared, int index);
    }

    /** Runs every action as a task of Spark's own, however many there are, and {@code meanwhile} a few times a second. */
    public void watch(int count, Action<S> action, Runnable meanwhile) {
        Broadcast<Message> shared = broadcast;
        JavaFutureAction<Void> job = cluster.context()
                .parallelize(indices(count), count)
                .foreachAsync(index -> Cores.confined(() -> {
                    action.run(shared.value().open(), index);
                    return index;
                }));
        while (!hasEnded(job)) {
            meanwhile.run();
        }
    }

    private static boolean hasEnded(JavaFutureAction<Void> job) {
        try {
            job.get(250, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException running) {
            return false;
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new CompletionException(cause.getMessage(), cause);
        } catch (InterruptedException e) {
            job.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        }
    }

    /** As {@link #reduce}, but strictly from the first task's result to the last, for a merge that rounds. */
    public <R extends Record> List<R> fold(int count, int keys, Task<S, List<R>> task, Merge<R> merge) {
        JavaRDD<Message> folded = parts(count, keys, task)
                .groupBy(part -> part.<Part>open().key, Math.min(keys, Math.max(count, cluster.partitions())))
                .map(group -> new Message(new Part(
                        0, group._1(), new Message(merged(group._2(), merge).get(0)))));
        return merged(folded.collect(), merge);
    }

    private <R extends Record> JavaRDD<Message> parts(int count, int keys, Task<S, List<R>> task) {
        return run(count, (shared, index) -> {
                    List<R> results = task.run(shared, index);
                    return IntStream.range(0, keys)
                            .mapToObj(key -> new Message(new Part(index, key, new Message(results.get(key)))))
                            .toList();
                })
                .flatMap(List::iterator);
    }

    /** Each task gives a list of {@code keys} results. Those at one place are merged in order, by a tree of tasks. */
    public <R extends Record> List<R> reduce(int count, int keys, Task<S, List<R>> task, Merge<R> merge) {
        JavaRDD<Message> parts = parts(count, keys, task);
        for (int groups = count; groups > COLLECTED; groups = (groups + FAN_IN - 1) / FAN_IN) {
            int partitions = Math.min(count, keys * ((groups + FAN_IN - 1) / FAN_IN));
            parts = parts.groupBy(part -> part.<Part>open().group / FAN_IN * keys + part.<Part>open().key, partitions)
                    .map(group -> new Message(new Part(
                            group._1() / keys,
                            group._1() % keys,
                            new Message(merged(group._2(), merge).get(0)))));
        }
        return merged(parts.collect(), merge);
    }

    private static <R extends Record> List<R> merged(Iterable<Message> parts, Merge<R> merge) {
        SortedMap<Integer, R> byKey = new TreeMap<>();
        StreamSupport.stream(parts.spliterator(), false)
                .map(Message::<Part>open)
                .sorted(Comparator.comparingInt(Part::group))
                .forEach(part -> byKey.merge(part.key, part.value.open(), merge));
        return List.copyOf(byKey.values());
    }
}
