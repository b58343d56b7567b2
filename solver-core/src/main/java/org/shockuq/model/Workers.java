package org.shockuq.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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

    /** Into how many tasks work should be cut that can be cut anywhere. No result may depend on it. */
    default int width() {
        return Cores.count();
    }

    /** A task with a list of results. It too must capture nothing. */
    @FunctionalInterface
    interface ListTask<S extends Record, R extends Record> extends Serializable {
        List<R> run(Problem problem, S shared, int index);
    }

    /** Joins an earlier result and a later one. */
    @FunctionalInterface
    interface Merge<R> extends BinaryOperator<R>, Serializable {}

    /** What one {@link ListTask} gives, as the record that a task must return. */
    record ResultList<R>(List<R> values) {}

    /** Each of {@code count} tasks gives {@code length} results. Those at one place are merged, strictly from the first task to the last. */
    default <S extends Record, R extends Record> List<R> fold(
            S shared, int count, int length, ListTask<S, R> task, Merge<R> merge) {
        List<ResultList<R>> all =
                map(shared, count, (problem, sent, index) -> new ResultList<>(task.run(problem, sent, index)));
        return IntStream.range(0, length)
                .mapToObj(place -> all.stream()
                        .map(results -> results.values.get(place))
                        .reduce(merge)
                        .orElseThrow())
                .toList();
    }

    /** A task on one of some large items. It too must capture nothing. */
    @FunctionalInterface
    interface ItemTask<I extends Record, S extends Record, R extends Record> extends Serializable {
        R run(I item, S shared);
    }

    /** Runs a task on each of some items, and gives the results in order. */
    interface Held<I extends Record> {
        <S extends Record, R extends Record> List<R> map(S shared, ItemTask<I, S, R> task);
    }

    /** Keeps large items for several jobs, so that an executor fetches only those that it works on, and only once. */
    default <I extends Record, T> T holding(List<I> items, Function<Held<I>, T> jobs) {
        return jobs.apply(new Held<>() {
            @Override
            public <S extends Record, R extends Record> List<R> map(S shared, ItemTask<I, S, R> task) {
                return onAllCores(items.size(), index -> task.run(items.get(index), shared));
            }
        });
    }

    private static <R> List<R> onAllCores(int count, IntFunction<R> task) {
        Map<Integer, R> results = new ConcurrentSkipListMap<>();
        Cores.forEach(count, index -> results.put(index, Cores.confined(() -> task.apply(index))));
        return List.copyOf(results.values());
    }

    /** Workers on this machine. */
    static Workers local(Problem problem) {
        return new Workers() {
            @Override
            public <S extends Record, R extends Record> List<R> map(S shared, int count, Task<S, R> task) {
                return onAllCores(count, index -> task.run(problem, shared, index));
            }
        };
    }
}
