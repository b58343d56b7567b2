package org.shockuq.kernel;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of passes over cells, each of which computes some {@link Term}s. A run takes one strip of cells at a time
 * through all the passes, so that what they hand to each other stays in the first-level cache. No lane ever reads
 * another, and the vector loops give the bits of the plain ones. Not thread-safe.
 */
public final class Kernel {
    /** The most cells beyond each end of a strip that a pass may cover. */
    static final int MARGIN = 4;

    /** The most cells beyond each end of a run that a fused kernel touches. */
    public static final int OVERRUN = 12;

    private static final int STRIP = 50 * LANES;

    /** The most entries that a pass covers. */
    public static final int CAPACITY = STRIP + 2 * MARGIN * LANES;

    /** A compiled loop or a call. It works on the entries [0, count) from {@code start} on, and on its margins. */
    interface Step {
        void run(double[] scratch, int start, int count);
    }

    /** The cells that a pass covers besides the strip's own. */
    public record Margins(int before, int after) {
        /** The strip's cells alone. */
        public static final Margins CELLS = new Margins(0, 0);

        /** All the faces of the strip's cells, where a cell stands for its left face. */
        public static final Margins FACES = new Margins(0, 1);

        /** The cells on both sides of those faces. */
        public static final Margins BESIDE_FACES = new Margins(1, 1);

        public Margins {
            if (Math.max(before, after) > MARGIN) {
                throw new IllegalArgumentException("a pass may cover at most " + MARGIN + " more cells at each end");
            }
        }
    }

    private final List<Pass> passes = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Pipeline pipeline;
    private int scratchFields;
    private double[] scratch = new double[0];

    /** Adds a pass that keeps terms in scratch fields, where later passes can read them in neighbouring cells. */
    public List<Field> keep(Margins margins, List<Term> terms) {
        return keep(margins, terms, Map.of());
    }

    /** The same, with a {@link #write} in the same pass. */
    public List<Field> keep(Margins margins, List<Term> terms, Map<Field, Term> writes) {
        List<Field> kept =
                Stream.generate(this::newScratchField).limit(terms.size()).toList();
        Map<Field, Term> all = assign(kept, terms);
        all.putAll(writes);
        passes.add(new Pass(margins, Term.distinct(all)));
        return kept;
    }

    /**
     * Adds a pass that writes the caller's fields. A cell's terms are all computed before any is
     * written. A field of lanes carries its value from cell to cell, as a running maximum needs.
     */
    public Kernel write(Margins margins, Map<Field, Term> writes) {
        keep(margins, List.of(), writes);
        return this;
    }

    /** A kernel of one pass that writes the caller's fields. */
    public static Kernel ofCells(Map<Field, Term> writes) {
        return new Kernel().write(Margins.CELLS, writes);
    }

    /** Pairs fields with their terms, in order. */
    public static Map<Field, Term> assign(List<Field> fields, List<Term> terms) {
        Map<Field, Term> writes = new LinkedHashMap<>();
        IntStream.range(0, fields.size()).forEach(k -> writes.put(fields.get(k), terms.get(k)));
        return writes;
    }

    private Field newScratchField() {
        return new Field(Field.Storage.SCRATCH, scratchFields++ * CAPACITY + MARGIN * LANES, new double[0]);
    }

    /**
     * Makes the passes one loop over the whole line if they are short, once all have been added. That loop reads the caller's fields, and
     * spoils those that it writes, up to {@link #OVERRUN} cells beyond the ends.
     */
    public void fuse() {
        pipeline = Pipeline.of(passes).orElse(null);
    }

    /** Runs over {@code count} entries of the fields of cells, from {@code start} on. The last strip goes first. */
    public void run(int start, int count) {
        if (pipeline != null) {
            pipeline.run(scratch, start, count);
            return;
        }
        if (steps.isEmpty()) {
            passes.forEach(pass -> steps.addAll(Schedule.of(pass, this::newScratchField)));
            scratch = new double[scratchFields * CAPACITY];
        }
        for (int first = (count - 1) / STRIP * STRIP; first >= 0; first -= STRIP) {
            for (int step = 0; step < steps.size(); step++) {
                steps.get(step).run(scratch, start + first, Math.min(STRIP, count - first));
            }
        }
    }
}
