package org.shockuq.run.sampling;

import java.util.List;
import java.util.Map;
import org.shockuq.casefile.Result;
import org.shockuq.output.Samples;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.run.work.Progress;
import org.shockuq.run.work.WaveSizes;
import org.shockuq.run.work.Waves;

/** Where the tallies of a {@link SamplingJob} are kept and merged. Both ways build the same tree of tallies, and so give the same bits. */
sealed interface Tallies permits MergedTallies, ShardedTallies {
    /** The name of its checkpoint. */
    String stage();

    /** What the driver holds before the first sample. */
    List<Chunk> afresh();

    /** What it holds of the whole blocks among so many saved samples. */
    List<Chunk> wholeBlocks(List<Chunk> saved, long samples);

    /** The samples that need not be drawn again, given that so many have been folded. */
    default long kept(long folded) {
        return folded;
    }

    /** Submits samples from {@code first} on, which begins a block. */
    Waves.Wave<List<Chunk>> start(long first, long goal, WaveSizes sizes, Progress.Count progress);

    /** Is told that a checkpoint of so many samples is whole. */
    default void saved(long samples) {}

    /** What the outputs write from. */
    Map<Result, Samples> digest(List<Chunk> chunks, long samples);
}
