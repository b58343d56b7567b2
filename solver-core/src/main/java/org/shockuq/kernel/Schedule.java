package org.shockuq.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Turns the terms of one pass into loops. It begins a new loop after a call, where {@link Chains} cuts one, and
 * where a loop would outgrow what the JVM compiles well; values pass between loops through scratch fields.
 */
final class Schedule {
    /** The JVM's time to compile a loop grows faster than its length. */
    private static final int MOST_INSTRUCTIONS = 128;

    private final Kernel.Margins margins;
    private final Supplier<Field> scratch;
    private final int longest;
    private final List<Supplier<Kernel.Step>> steps = new ArrayList<>();

    private final Map<Term, LoopBody> homes = new HashMap<>();
    private final Map<Term, Field> kept = new HashMap<>();
    private final Map<Term, CallStep> calls = new HashMap<>();
    private LoopBody loop;

    private Schedule(Kernel.Margins margins, Supplier<Field> scratch, int longest) {
        this.longest = longest;
        this.margins = margins;
        this.scratch = scratch;
        this.loop = newLoop();
    }

    private LoopBody newLoop() {
        LoopBody body = new LoopBody(margins);
        steps.add(body::compiled);
        return body;
    }

    /** The steps of a pass; {@code scratch} gives new scratch fields. */
    static List<Kernel.Step> of(Pass pass, Supplier<Field> scratch) {
        Map<Field.Shifted, Term> writes = new LinkedHashMap<>();
        pass.writes().forEach((field, term) -> writes.put(field.place(0), term));
        return new Schedule(pass.margins(), scratch, MOST_INSTRUCTIONS).steps(writes, Chains.cuts(writes.values()));
    }

    /** The one loop of terms that have no call. */
    static Kernel.Step oneLoop(Map<Field.Shifted, Term> writes) {
        return new Schedule(Kernel.Margins.CELLS, Field::ofCells, Integer.MAX_VALUE)
                .steps(Term.distinct(writes), List.of())
                .get(0);
    }

    private List<Kernel.Step> steps(Map<Field.Shifted, Term> writes, List<List<Term>> cuts) {
        // What a field of lanes carries must be read, changed and written in one loop: the last.
        Set<Term> carried = new HashSet<>();
        for (Term root : writes.values()) {
            for (Term value : root.operandsFirst(seen -> false)) {
                boolean carries = value.detail instanceof Field.Shifted place
                        && place.field().layout == Field.Storage.LANES
                        && writes.containsKey(place);
                if (carries || value.operands.stream().anyMatch(carried::contains)) {
                    carried.add(value);
                }
            }
        }
        for (List<Term> ends : cuts) {
            ends.forEach(end -> schedule(end, carried::contains));
            loop = newLoop();
        }
        writes.values().forEach(root -> schedule(root, carried::contains));
        Map<Field.Shifted, Integer> places = new LinkedHashMap<>();
        writes.forEach((target, root) -> places.put(target, place(root)));
        places.forEach(loop::store);
        return steps.stream().map(Supplier::get).toList();
    }

    /** Gives a home to all that a term needs. Constants, loads and comparisons have none: any loop repeats them. */
    private void schedule(Term root, Predicate<Term> postponed) {
        for (Term value : root.operandsFirst(done -> homes.containsKey(done) || calls.containsKey(done))) {
            if (value.opcode == Opcode.RESULT) {
                CallStep call = Objects.requireNonNull(calls.get(value.operands.get(0)));
                kept.put(value, call.outputs.get((Integer) value.detail));
            } else if (value.detail instanceof CallStep.Signature signature) {
                List<Field> inputs = value.operands.stream().map(this::fieldOf).toList();
                List<Field> outputs =
                        Stream.generate(scratch).limit(signature.outputs()).toList();
                CallStep call = new CallStep(signature.code(), margins, inputs, outputs);
                calls.put(value, call);
                steps.add(() -> call);
                loop = newLoop();
            } else if (!value.operands.isEmpty() && !value.opcode.isComparison() && !postponed.test(value)) {
                loop = loop.size() < longest ? loop : newLoop();
                place(value);
                homes.put(value, loop);
            }
        }
    }

    private Field fieldOf(Term value) {
        Field field = kept.get(value);
        if (field == null) {
            field = scratch.get();
            LoopBody home = homes.get(value);
            (home == null ? loop : home).store(field.place(0), home == null ? place(value) : home.placeOf(value));
            kept.put(value, field);
        }
        return field;
    }

    /** The place of a value in the current loop, which computes it or loads it if need be. */
    private int place(Term value) {
        if (!loop.has(value)) {
            if (value.opcode == Opcode.RESULT || homes.containsKey(value)) {
                loop.load(value, fieldOf(value).place(0));
            } else if (value.detail instanceof Field.Shifted place) {
                loop.load(value, place);
            } else {
                loop.compute(value, value.operands.stream().map(this::place).toList());
            }
        }
        return loop.placeOf(value);
    }
}
