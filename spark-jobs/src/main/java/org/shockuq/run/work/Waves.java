package org.shockuq.run.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;

/**
 * Work on numbered items, done by the one loop that resumes: solve a wave of them on the executors, fold it into the state, and save.
 *
 * @param <S> all that has been done
 */
public interface Waves<S> {
    /** The items up to {@code end}, once submitted. {@code fold} waits for them, and adds them to the state before them. */
    record Wave<S>(long end, UnaryOperator<S> fold) {}

    long done(S state);

    /** How far to go from a state. No wave passes it, and a fold that reaches it may move it on. */
    long goal(S state);

    /** The executors' CPU time in a state. */
    double seconds(S state);

    Wave<S> start(long first, long goal, WaveSizes sizes);

    void save(S state);

    /** How many waves are submitted together, so that cores have work while one waits for a slow task or is saved. */
    default int underWay() {
        return 1;
    }

    /** Goes on from a state until its goal is reached. */
    default S from(S state, WaveSizes sizes) {
        Deque<Wave<S>> waves = new ArrayDeque<>();

        for (long submitted = done(state); done(state) < goal(state); ) {
            while (waves.size() < underWay() && submitted < goal(state)) {
                waves.add(start(submitted, goal(state), sizes));
                submitted = waves.getLast().end;
            }
            S next = waves.remove().fold.apply(state);
            long saving = System.nanoTime();
            save(next);
            sizes.measured(
                    done(next) - done(state), seconds(next) - seconds(state), 1e-9 * (System.nanoTime() - saving));
            state = next;
        }
        return state;
    }
}
