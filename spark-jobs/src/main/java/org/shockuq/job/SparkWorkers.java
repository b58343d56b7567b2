package org.shockuq.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;
import org.shockuq.math.Cores;
import org.shockuq.math.Simd;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;

/** Runs a method's tasks on the executors, and adds up the CPU time that they take. */
final class SparkWorkers implements Workers {
    private record Order(CaseText text, Message shared) {}

    private record Delivery(Message result, double seconds, String kernel) {}

    private final Cluster cluster;
    private final Case runCase;
    private final Set<String> kernels = new TreeSet<>();
    private double seconds;

    SparkWorkers(Cluster cluster, Case runCase) {
        this.cluster = cluster;
        this.runCase = runCase;
    }

    /** The CPU seconds of all tasks so far. A task that Spark had to repeat counts once. */
    double seconds() {
        return seconds;
    }

    /** The kernels that the executors used. */
    List<String> kernels() {
        return List.copyOf(kernels);
    }

    @Override
    @SuppressWarnings("unchecked") // Each message holds what the task made.
    public <S extends Record, R extends Record> List<R> map(S shared, int count, Task<S, R> task) {
        if (count == 0) {
            return List.of();
        }
        CaseCache.offer(runCase);
        List<Integer> indices = IntStream.range(0, count).boxed().toList();
        List<Message> messages = cluster.withBroadcast(
                new Order(runCase.text(), new Message(shared)),
                order -> run(
                        cluster.context().parallelize(new ArrayList<>(indices), Math.min(count, cluster.partitions())),
                        order,
                        task));
        List<Delivery> deliveries =
                messages.stream().map(message -> message.<Delivery>open()).toList();
        seconds += deliveries.stream().mapToDouble(Delivery::seconds).sum();
        deliveries.forEach(delivery -> kernels.add(delivery.kernel));
        return deliveries.stream().map(delivery -> delivery.result.<R>open()).toList();
    }

    @SuppressWarnings("unchecked") // The order holds what the task takes.
    private static <S extends Record> List<Message> run(
            JavaRDD<Integer> indices, Broadcast<Message> broadcast, Task<S, ?> task) {
        return indices.map(index -> {
                    Order order = broadcast.value().<Order>open();
                    Problem problem = CaseCache.get(order.text).problem();
                    double start = CpuClock.ofThisThread();
                    Record result = Cores.confined(() -> task.run(problem, order.shared.<S>open(), index));
                    return new Message(
                            new Delivery(new Message(result), CpuClock.ofThisThread() - start, Simd.kernelName()));
                })
                .collect();
    }
}
