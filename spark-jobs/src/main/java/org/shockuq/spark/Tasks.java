package org.shockuq.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.shockuq.math.Cancellation;
import org.shockuq.math.Cores;
import org.shockuq.math.Numbers;
import scala.Tuple2;

/** Runs numbered tasks on the executors. Each gets one core, and the record that was broadcast. */
public record Tasks<S extends Record>(Cluster cluster, Broadcast<Message> broadcast) {
    /** The most results that one task of a tree merges, and the bytes of them that it may hold. */
    private static final int FAN_IN = 16;

    private static final double MERGED_BYTES = 64e6;

    /** The most results for one key that the driver merges itself. */
    public static final int COLLECTED = 4;

    /** What is run. All that it captures is sent with it, so it should capture little. */
    @FunctionalInterface
    public interface NumberedTask<S, R> extends Serializable {
        R run(S shared, int index);
    }

    /** Joins the results of two neighbouring runs of tasks, the earlier one first. */
    @FunctionalInterface
    public interface Join<R> extends BinaryOperator<R>, Serializable {}

    /** The result for one key, from one task or one group of neighbouring tasks. */
    private record KeyedResult(int group, int key, Message value) {}

    private <R> JavaRDD<R> run(int count, int partitions, NumberedTask<S, R> task) {
        Broadcast<Message> shared = broadcast;
        TaskMemory memory = cluster.taskMemory();
        return cluster.context()
                .parallelize(new ArrayList<>(IntStream.range(0, count).boxed().toList()), partitions)
                .map(index -> memory.admit(() -> Cancellation.under(TaskContext.get()::killTaskIfInterrupted, () -> {
                    Cancellation.check();
                    return Cores.confined(() -> task.run(shared.value().open(), index));
                })));
    }

    /** The results of tasks 0 to {@code count} − 1, in order. */
    public <R extends Record> List<R> map(int count, NumberedTask<S, R> task) {
        JavaRDD<Message> results =
                run(count, cluster.partitionsFor(count), (shared, index) -> new Message(task.run(shared, index)));
        return cluster.submit(results, all -> all.stream().map(Message::<R>open).toList())
                .await();
    }

    /** Starts tasks that save their own work. Spark may run one twice, and both copies together. A later job need not wait for them all. */
    public Job<Integer> start(int count, NumberedTask<S, Integer> task) {
        return cluster.submitInBackground(run(count, count, task), List::size);
    }

    /** As {@link #reduce}, but strictly from the first task's result to the last, for a merge that rounds. */
    public <R extends Record> List<R> fold(int count, int keys, NumberedTask<S, List<R>> task, Join<R> merge) {
        JavaRDD<Message> parts = parts(count, keys, task);
        if (count > COLLECTED) {
            parts = regrouped(parts, keys, count, Math.min(keys, Math.max(count, cluster.tasksPerWave())), merge);
        }
        return cluster.submit(parts, all -> byKey(all, merge)).await();
    }

    /**
     * Each task gives a list of {@code keys} results. Those at one place are merged in order, by a tree of tasks.
     *
     * @param bytes the rough size of the largest result
     */
    public <R extends Record> Job<List<R>> reduce(
            int count, int keys, double bytes, NumberedTask<S, List<R>> task, Join<R> merge) {
        int fanIn = (int) Numbers.clamp(MERGED_BYTES / bytes, 2, FAN_IN);
        JavaRDD<Message> parts = parts(count, keys, task);
        for (int groups = count; groups > COLLECTED; ) {
            groups = (groups + fanIn - 1) / fanIn;
            parts = regrouped(parts, keys, fanIn, keys * groups, merge);
        }
        return cluster.submit(parts, all -> byKey(all, merge));
    }

    private <R extends Record> JavaRDD<Message> parts(int count, int keys, NumberedTask<S, List<R>> task) {
        return run(count, cluster.partitionsFor(count), (shared, index) -> {
                    List<R> results = task.run(shared, index);
                    return IntStream.range(0, keys)
                            .mapToObj(key -> new Message(new KeyedResult(index, key, new Message(results.get(key)))))
                            .toList();
                })
                .flatMap(List::iterator);
    }

    /** Merges each key's parts within runs of {@code fanIn} groups. Spark sorts them, and so can spill what does not fit. */
    private static <R extends Record> JavaRDD<Message> regrouped(
            JavaRDD<Message> parts, int keys, int fanIn, int partitions, Join<R> merge) {
        return parts.mapToPair(message -> {
                    KeyedResult part = message.open();
                    long slot = (long) (part.group / fanIn) * keys + part.key;
                    return new Tuple2<>(slot << Integer.SIZE | part.group, message);
                })
                .repartitionAndSortWithinPartitions(new BySlot(partitions))
                .mapPartitions(sorted -> mergedSlots(sorted, keys, merge));
    }

    private static <R extends Record> Iterator<Message> mergedSlots(
            Iterator<Tuple2<Long, Message>> sorted, int keys, Join<R> merge) {
        SortedMap<Integer, R> slots = new TreeMap<>();
        sorted.forEachRemaining(pair -> slots.merge(
                BySlot.slot(pair._1()), pair._2().<KeyedResult>open().value.open(), merge));
        return slots.entrySet().stream()
                .map(slot -> new Message(
                        new KeyedResult(slot.getKey() / keys, slot.getKey() % keys, new Message(slot.getValue()))))
                .iterator();
    }

    /** Sends a part by the upper half of its place in the order. */
    private static final class BySlot extends Partitioner {
        private static final long serialVersionUID = 1;
        private final int partitions;

        BySlot(int partitions) {
            this.partitions = partitions;
        }

        static int slot(long place) {
            return (int) (place >> Integer.SIZE);
        }

        @Override
        public int numPartitions() {
            return partitions;
        }

        @Override
        public int getPartition(Object place) {
            return slot((Long) place) % partitions;
        }
    }

    private static <R extends Record> List<R> byKey(List<Message> parts, Join<R> merge) {
        SortedMap<Integer, R> byKey = new TreeMap<>();
        parts.stream()
                .map(Message::<KeyedResult>open)
                .sorted(Comparator.comparingInt(KeyedResult::group))
                .forEach(part -> byKey.merge(part.key, part.value.open(), merge));
        return List.copyOf(byKey.values());
    }
}
