package org.shockuq.output;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.model.Solutions;
import org.shockuq.page.Atlas;
import org.shockuq.page.Page;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Tally;

/** One kind of output: what it accumulates from the samples, writes and draws. Tasks share it, so it is immutable. */
public interface Output {
    /** The most values in a list of a case's {@code output} section. */
    int MAX_LISTED = 32;

    /** Reads an output's keys from the {@code output} section. Executors use it too, so it must capture nothing. */
    @FunctionalInterface
    interface OutputReader extends Serializable {
        Output read(Case runCase, Section keys);
    }

    /** The first reader for a line, and the second for a plane. */
    static OutputReader byDimension(OutputReader line, OutputReader plane) {
        return (runCase, keys) -> (runCase.problem().domain().isPlane() ? plane : line).read(runCase, keys);
    }

    /** Reads no keys, and writes nothing. */
    OutputReader NONE = (runCase, keys) -> new Output() {};

    /**
     * A block of one result's samples, in the reported variables. It may hold only a run of the cells.
     *
     * @param all every sampled result's values at the same inputs
     * @param place gives each column's index among the reported values, or −1. Quantities follow the values of the shape.
     */
    record Block(Solutions values, Map<Result, Solutions> all, IntUnaryOperator place) {
        public Solutions of(Result other) {
            return Objects.requireNonNull(all.get(other));
        }
    }

    /** Consecutive samples of one result in all the cells; {@code values} are in the reported variables. */
    record Draw(long first, Solutions values, Solutions conserved) {
        /** A row of {@code width} numbers from the reported values of each sample that is among a run's first {@code kept}. */
        SampleRows leading(long kept, int width, UnaryOperator<double[]> row) {
            return SampleRows.leading(kept, first, values.values(), width, row);
        }
    }

    /** Whether it is accumulated and written for one of the results that have realisations. */
    default boolean covers(Result result) {
        return true;
    }

    /** Sums over a block with one entry per value, or per value of the shape, by names that no other output uses. Blocks are added up. An entry may look
     * at its own cell and the next.
     */
    default Map<String, Function<Block, double[]>> sums(Result result) {
        return Map.of();
    }

    /** What it writes from, by such names, with one entry per column of a tally. Nothing else of the tally reaches the driver. */
    default Map<String, double[]> totals(Result result, Tally tally, IntUnaryOperator place) {
        return sums(result).keySet().stream().collect(Collectors.toMap(name -> name, tally::sum));
    }

    /** Whether it needs the whole distribution of a reported value. */
    default boolean probes(int index) {
        return false;
    }

    /** The rows to keep from single samples, by such names. */
    default Map<String, Function<Draw, SampleRows>> rows(Result result) {
        return Map.of();
    }

    /** The rows that it needs in each value's quantile sketch. */
    default int sketchRows() {
        return 0;
    }

    /** How many arrays of all the reported values it holds while it writes, on the driver or in one task. */
    default int arraysHeld() {
        return 0;
    }

    /** Writes the files of a result that it covers. */
    default void write(Findings findings, ResultWriter files) {}

    /** The events whose chances it writes for a method that estimates them without samples. */
    default List<Event> events() {
        return List.of();
    }

    /** The same for a method that has estimated its statistics without samples. */
    default void writeEstimated(Findings findings, MethodResult.Estimated estimated, ResultWriter files) {}

    /** Its parts of the report, from the tables alone. Parts of one heading are joined; empty ones are dropped. */
    default List<Page.Part> draw(Plots plots) {
        return List.of();
    }

    /** Its maps in the report of a two-dimensional run, from the NetCDF files alone. */
    default List<Atlas.MapSource> maps(Maps maps) {
        return List.of();
    }
}
