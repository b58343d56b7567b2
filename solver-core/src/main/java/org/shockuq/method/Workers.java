package org.shockuq.method;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.shockuq.math.Cores;
import org.shockuq.problem.Problem;

/** Runs independent tasks on one problem: on this machine's cores, or on a cluster's executors. */
public interface Workers {
    /** One of a numbered set of tasks. It must capture nothing: all that it needs is in its arguments. */
    @FunctionalInterface
    interface Task<S extends Record, R extends Record> extends Serializable {
        R run(Problem problem, S shared, int index);
    }

    /** The results of tasks 0 to {@code count} − 1, in order. A task's failure is thrown as it is. */
    <S extends Record, R extends Record> List<R> map(S shared, int count, Task<S, R> task);

    /** Workers on this machine. */
    static Workers local(Problem problem) {
        return new Workers() {
            @Override
            public <S extends Record, R extends Record> List<R> map(S shared, int count, Task<S, R> task) {
                Map<Integer, R> results = new ConcurrentSkipListMap<>();
                Cores.forEach(
                        count, index -> results.put(index, Cores.confined(() -> task.run(problem, shared, index))));
                return List.copyOf(results.values());
            }
        };
    }
}
