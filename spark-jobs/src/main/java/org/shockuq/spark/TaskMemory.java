package org.shockuq.spark;

import java.io.Serializable;
import java.util.function.Supplier;
import org.apache.spark.TaskKilledException;

/**
 * The heap that tasks need, in bytes. Spark gives an executor a task for each core whatever its heap, and a standalone
 * executor has all its machine's cores and 1 GB by default. So tasks wait here until there is room for them.
 *
 * @param shared what the executor needs beside its tasks
 */
public record TaskMemory(double shared, double perTask) implements Serializable {
    private static final Object TURNS = new Object();
    private static int running;

    /** How many tasks a heap holds at once; at least one. */
    public int tasksIn(double heap) {
        return (int) Math.max(1, (heap - shared) / Math.max(1, perTask));
    }

    <T> T admit(Supplier<T> task) {
        synchronized (TURNS) {
            while (running >= tasksIn((double) Runtime.getRuntime().maxMemory())) {
                try {
                    TURNS.wait();
                } catch (InterruptedException e) {
                    throw new TaskKilledException("interrupted while waiting for memory");
                }
            }
            running++;
        }
        try {
            return task.get();
        } finally {
            synchronized (TURNS) {
                running--;
                TURNS.notifyAll();
            }
        }
    }
}
