package org.shockuq.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.shockuq.math.Cancellation;
import org.shockuq.store.RunFailure;

@Timeout(120)
class ClusterTest {
    private record Text(String value) {}

    private static final Text NOTHING = new Text("");
    private static final AtomicInteger RUNNING = new AtomicInteger();
    private static final AtomicInteger MOST = new AtomicInteger();
    private static final CountDownLatch OVERTAKEN = new CountDownLatch(1);

    private final List<String> notices = new ArrayList<>();
    private final Cluster cluster = new Cluster(Optional.of("local[3]"), 40, notices::add);

    @AfterEach
    void stop() {
        cluster.close();
    }

    private static void pause(int milliseconds) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(milliseconds));
    }

    @Test
    void resultsAreMergedInOrderByEveryTree() {
        Tasks.NumberedTask<Text, List<Text>> task =
                (shared, index) -> List.of(new Text(index + "a"), new Text(index + "b"));
        Tasks.Join<Text> joined = (earlier, later) -> new Text(earlier.value + later.value);
        List<Text> expected = List.of("a", "b").stream()
                .map(key -> new Text(
                        IntStream.range(0, 19).mapToObj(index -> index + key).collect(Collectors.joining())))
                .toList();
        List<List<Text>> merged = cluster.withBroadcast(
                NOTHING,
                tasks -> List.of(
                        tasks.fold(19, 2, task, joined),
                        tasks.reduce(19, 2, 1, task, joined).await(),
                        tasks.reduce(19, 2, 1e9, task, joined).await()));
        assertThat(merged).containsOnly(expected);
    }

    @Test
    void noTaskOutlivesAFailedJob() {
        Tasks.NumberedTask<Text, Integer> task = (shared, index) -> {
            while (index == 0 && RUNNING.get() < 2) {
                pause(5);
            }
            if (index == 0) {
                throw new RunFailure("the first one");
            }
            RUNNING.incrementAndGet();
            try {
                while (true) {
                    pause(300);
                    Cancellation.check();
                }
            } finally {
                RUNNING.decrementAndGet();
            }
        };
        assertThatThrownBy(() -> cluster.withBroadcast(
                        NOTHING, tasks -> tasks.start(9, task).await()))
                .hasMessage("the first one");
        assertThat(RUNNING).hasValue(0);
    }

    @Test
    void aHostKeepsItsOwnPool() {
        cluster.context().setLocalProperty("spark.scheduler.pool", "host");
        cluster.withBroadcast(
                NOTHING, tasks -> tasks.start(1, (shared, index) -> index).await());
        assertThat(cluster.context().getLocalProperty("spark.scheduler.pool")).isEqualTo("host");
    }

    @Test
    void aLaterJobIsNotHeldUpByTheTasksThatWaitInTheBackground() {
        Tasks.NumberedTask<Text, Integer> endless = (shared, index) -> {
            pause(OVERTAKEN.getCount() > 0 ? 200 : 0);
            return index;
        };
        cluster.withBroadcast(NOTHING, tasks -> {
            Job<Integer> background = tasks.start(300, (shared, index) -> {
                MOST.accumulateAndGet(OVERTAKEN.getCount() > 0 ? index : 0, Math::max);
                return endless.run(shared, index);
            });
            tasks.map(2, (shared, index) -> shared);
            OVERTAKEN.countDown();
            return background.await();
        });
        assertThat(MOST.getAndSet(0)).isLessThan(250);
    }

    @Test
    void noMoreTasksRunTogetherThanTheHeapHolds() {
        cluster.expect(new TaskMemory(0, 0.4 * (double) Runtime.getRuntime().maxMemory()));
        cluster.withBroadcast(
                NOTHING,
                tasks -> tasks.map(6, (shared, index) -> {
                    MOST.accumulateAndGet(RUNNING.incrementAndGet(), Math::max);
                    pause(300);
                    RUNNING.decrementAndGet();
                    return shared;
                }));
        assertThat(MOST.getAndSet(0)).isEqualTo(2);
        assertThat(notices).singleElement().asString().contains("only 2 of its 3 cores", "--driver-memory");
    }

    @Test
    void idleCoresAreNotedEvenIfEveryJobIsShort() {
        Tasks.NumberedTask<Text, Text> nothing = (shared, index) -> shared;
        cluster.withBroadcast(NOTHING, tasks -> tasks.map(1, nothing));
        assertThat(notices).isEmpty();
        cluster.expect(new TaskMemory(0, (double) Runtime.getRuntime().maxMemory()));
        cluster.withBroadcast(NOTHING, tasks -> tasks.map(1, nothing));
        assertThat(notices).singleElement().asString().contains("only 1 of its 3 cores");
    }

    @Test
    void aFinishedJobGivesItsResultThoughAnotherRanOutOfMemory() {
        Tasks.NumberedTask<Text, Integer> greedy = (shared, index) -> {
            throw new OutOfMemoryError("Java heap space");
        };
        int done = cluster.withBroadcast(NOTHING, tasks -> {
            Job<Integer> finished = tasks.start(2, (shared, index) -> index);
            finished.await();
            tasks.start(1, greedy);
            while (catchThrowable(cluster::attend) == null) {
                pause(5);
            }
            assertThatThrownBy(cluster::attend).isInstanceOf(OutOfMemoryError.class);
            return finished.await();
        });
        assertThat(done).isEqualTo(2);
    }

    @Test
    void aShortageOfMemoryIsKnownByWhatTheClusterManagersSay() {
        assertThat(Failures.Shortage.in("Command exited with code 52")).contains(Failures.Shortage.HEAP);
        assertThat(Failures.Shortage.in("Container killed by YARN for exceeding physical memory limits."))
                .contains(Failures.Shortage.CONTAINER);
        assertThat(Failures.Shortage.in("Command exited with code 137")).isEmpty();
    }
}
