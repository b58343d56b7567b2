package org.shockuq.spark;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.Resubmitted$;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.jspecify.annotations.Nullable;
import org.shockuq.spark.Failures.Shortage;

/** Follows Spark's events: what is still running, how wide the executors are, and whether one ran out of memory. */
final class Monitor extends SparkListener {
    /** The property that holds a job's group. */
    static final String GROUP = "spark.jobGroup.id";

    private final String group;
    private final Set<Integer> ownJobs = new HashSet<>();
    private final BitSet ownStages = new BitSet();
    private int jobs;
    private int tasks;
    private int mostCores;
    private @Nullable Shortage shortage;

    /** It heeds only the jobs of one group. */
    Monitor(String group) {
        this.group = group;
    }

    @Override
    public synchronized void onJobStart(SparkListenerJobStart start) {
        if (isOwn(start.properties())) {
            ownJobs.add(start.jobId());
        }
    }

    @Override
    public synchronized void onStageSubmitted(SparkListenerStageSubmitted stage) {
        ownStages.set(stage.stageInfo().stageId(), isOwn(stage.properties()));
    }

    private boolean isOwn(@Nullable Properties properties) {
        return properties != null && group.equals(properties.getProperty(GROUP));
    }

    /** Events arrive late, so a job is counted by whoever submits it. */
    synchronized void submitted() {
        jobs++;
    }

    @Override
    public synchronized void onJobEnd(SparkListenerJobEnd end) {
        jobs -= ownJobs.remove(end.jobId()) ? 1 : 0;
        notifyAll();
    }

    @Override
    public synchronized void onTaskStart(SparkListenerTaskStart start) {
        tasks += ownStages.get(start.stageId()) ? 1 : 0;
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
        if (!ownStages.get(end.stageId())) {
            return;
        }
        // Spark ends a finished task a second time when the executor that holds its output is lost.
        tasks -= end.reason() instanceof Resubmitted$ ? 0 : 1;
        if (end.reason() instanceof ExceptionFailure failure) {
            note(failure.fullStackTrace());
        } else if (end.reason() instanceof ExecutorLostFailure failure) {
            note(failure.toErrorString());
        }
        notifyAll();
    }

    private void note(String failure) {
        Shortage.in(failure).ifPresent(found -> shortage = found);
    }

    @Override
    public synchronized void onExecutorAdded(SparkListenerExecutorAdded added) {
        mostCores = Math.max(mostCores, added.executorInfo().totalCores());
    }

    synchronized int mostCores() {
        return mostCores;
    }

    synchronized Optional<Shortage> shortage() {
        return Optional.ofNullable(shortage);
    }

    /** Waits until no job or task runs, but no longer than {@code patience}. */
    synchronized void awaitIdle(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while ((jobs > 0 || tasks > 0) && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
