package org.shockuq.method.sampling;

import java.util.List;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;

/** A sum over samples. It is cut into units that follow from the problem alone, and they are added strictly in order, so the bits do not depend on how they are grouped into waves. */
public interface Summation {
    /** What it is for, unique within an estimate. */
    String name();

    long samples();

    /** The samples of one task. */
    long unit();

    /** All that its sums depend on beside the problem, by which a checkpoint is recognised. */
    String identity();

    default long units() {
        return (samples() + unit() - 1) / unit();
    }

    /** How many values it sums. */
    int columns(Problem problem);

    /** The sums of one unit, chunk by chunk. */
    List<ChunkSums> sumOfUnit(Problem problem, long number);

    /** What the tasks of one wave share. */
    record Continued(Summation term, PartialSum before) {}

    /** Adds {@code count} more units. The first task takes the earlier sums in, so that the order of the additions is kept. */
    default PartialSum advance(Problem problem, Workers workers, PartialSum before, int count) {
        Workers.ListTask<Continued, ChunkSums> task = (given, wave, index) -> ChunkSums.joined(
                index == 0 ? wave.before.chunks() : List.of(), wave.term.sumOfUnit(given, wave.before.units() + index));
        int chunks = (columns(problem) - 1) / ChunkSums.WIDTH + 1;
        return new PartialSum(
                before.units() + count,
                workers.fold(new Continued(this, before), count, chunks, task, ChunkSums::plus));
    }
}
