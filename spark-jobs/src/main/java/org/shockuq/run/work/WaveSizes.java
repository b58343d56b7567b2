package org.shockuq.run.work;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.statistics.Tally;

/**
 * Sizes waves, so that each gives every core about --checkpoint-seconds of work. It goes by the time that the tasks
 * themselves take. A wave's own time would not do: it includes costs that no smaller wave avoids.
 */
public final class WaveSizes {
    /** The share of a full wave that is risked on a guess. */
    private static final double FIRST = 0.3;

    /** A last wave may be this much larger, to spare a small one after it. */
    private static final double LAST = 1.5;

    private final double checkpointSeconds;
    private double itemsPerCore;

    /** {@code secondsPerItem} is a guess, and may be infinite. */
    public WaveSizes(double checkpointSeconds, double secondsPerItem) {
        this.checkpointSeconds = checkpointSeconds;
        this.itemsPerCore = FIRST * checkpointSeconds / secondsPerItem;
    }

    /** Takes in a finished wave. The next has at least as much work per core as the driver needs to save it. */
    void measured(long items, double taskSeconds, double savingSeconds) {
        itemsPerCore = Math.max(checkpointSeconds, savingSeconds) * items / Math.max(1e-6, taskSeconds);
    }

    double items(int cores) {
        return cores * itemsPerCore;
    }

    /** The items of a wave that is cut into multiples of {@code fewest}, of which there are at most {@code most} unless that is fewer. */
    int multiple(int cores, int fewest, int most) {
        return fewest * (int) Math.max(1, Math.min(most, items(cores)) / fewest);
    }

    /**
     * The bounds of the tasks of a wave of samples, from {@code first}, which begins a block, to {@code goal} at most.
     * Where it can, a task is a whole subtree of the {@link Tally}, since its result is then a single sketch.
     */
    public List<Long> bounds(long first, long goal, int cores, int tasks) {
        double wanted = Math.max(items(cores), (double) cores * Tally.BLOCK);
        boolean last = goal - first <= LAST * wanted;
        double even = (last ? goal - first : wanted) / tasks / Tally.BLOCK;
        // Few tasks must be nearly equal, or cores would idle at the end.
        boolean equal = last && tasks < 2 * cores;
        long blocks =
                equal ? roundedUp((long) Math.ceil(even)) : Long.highestOneBit((long) Math.max(1, Math.sqrt(2) * even));
        long size = blocks * Tally.BLOCK;
        long origin = equal ? first : first - first % size;
        long count = Math.min(tasks, (long) Math.ceil(wanted / size));
        long end = last ? goal : Math.min(goal, origin + count * size);
        List<Long> bounds = new ArrayList<>(List.of(first));
        for (long at = origin + size; at < end; at += size) {
            bounds.add(at);
        }
        bounds.add(end);
        return bounds;
    }

    /** To five binary digits, so that a task's result has few subtrees. */
    private static long roundedUp(long blocks) {
        long step = Math.max(1, Long.highestOneBit(blocks) / 16);
        return (blocks + step - 1) / step * step;
    }
}
