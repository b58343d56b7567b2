package org.shockuq.run;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.shockuq.math.Simd;
import org.shockuq.method.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Message;
import org.shockuq.spark.Tasks;

/** Runs a method's tasks on the executors, and adds up the CPU time that they take. */
public final class SparkWorkers implements Workers {
    private record Timed(Message result, double seconds, String kernel) {}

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
    public <S extends Record, R extends Record> List<R> map(S shared, int count, Task<S, R> task) {
        if (count == 0) {
            return List.of();
        }
        Catalogue catalogue = plan.catalogue();
        Tasks.Task<TaskInput, Timed> timed = (input, index) -> {
            Problem problem = input.plan(catalogue).runCase().problem();
            double start = CpuClock.ofThisThread();
            Message result = new Message(task.run(problem, input.shared().open(), index));
            return new Timed(result, CpuClock.ofThisThread() - start, Simd.kernelName());
        };
        List<Timed> results = cluster.withBroadcast(TaskInput.of(plan, shared), tasks -> tasks.map(count, timed));
        seconds += results.stream().mapToDouble(Timed::seconds).sum();
        results.forEach(result -> kernels.add(result.kernel));
        return results.stream().map(result -> result.result.<R>open()).toList();
    }
}
