package org.shockuq.output;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.page.Page;
import org.shockuq.problem.Solutions;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Sketch;

/** One kind of output: what it accumulates from the samples, writes and draws. Tasks share it, so it is immutable. */
public interface Output {
    /** The most values in a list of a case's {@code output} section. */
    int MAX_LISTED = 32;

    /** Reads an output's keys from the {@code output} section. Executors use it too, so it must capture nothing. */
    @FunctionalInterface
    interface Reader extends Serializable {
        Output read(Case runCase, Section keys);
    }

    /**
     * Consecutive samples of one result.
     *
     * @param values in the reported variables
     * @param all every sampled result's values at the same inputs
     */
    record Block(long first, Solutions values, Solutions conserved, Map<Result, Solutions> all) {
        public Solutions of(Result other) {
            return Objects.requireNonNull(all.get(other));
        }
    }

    /** Whether it is accumulated and written for one of the results that have realisations. */
    default boolean covers(Result result) {
        return true;
    }

    /** Sums over a block with one entry per reported value, by names that no other output uses. Blocks are added up. */
    default Map<String, Function<Block, double[]>> sums(Result result) {
        return Map.of();
    }

    /** The rows to keep from single samples of a block, by such names. */
    default Map<String, Function<Block, SampleRows>> rows(Result result) {
        return Map.of();
    }

    /** The rows that it needs in each value's quantile sketch. */
    default int sketchRows() {
        return Sketch.STANDARD_ROWS;
    }

    void write(ResultDraft draft);

    /** Its parts of the report, from the tables alone. Parts of one heading are joined; empty ones are dropped. */
    List<Page.Part> draw(Plots plots);
}
