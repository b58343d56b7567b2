package org.shockuq.kernel;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A few short passes as one software-pipelined loop (Lam, 1988). Each term trails the loop's cell by a lag of its own, and
 * values wait in registers for the rounds that need them. That saves the scratch fields' loads and stores, and cuts the
 * long chain of dependent operations that would keep the processor waiting.
 */
final class Pipeline {
    /** The cycles after which a chain of operations goes on in the next round. */
    private static final int LONGEST_CHAIN = 24;

    /** With more operations than this, the registers do not hold what waits. */
    private static final int MOST_OPERATIONS = 64;

    /** When a term is computed: how many cells behind the loop, and how many cycles into the round. */
    private record Moment(int lag, int cycle) {}

    /** A field of lanes that the loop changes rightly from its cell {@code begins} on. Until then its values are put back. */
    private record Running(Field field, int begins, double[] saved) {}

    /** What each scratch field would hold. */
    private final Map<Field, Term> kept = new HashMap<>();

    private final Map<Term, Moment> times = new HashMap<>();

    /** A term's value in this round, in the last, and so on. */
    private final Map<Term, List<Term>> rounds = new HashMap<>();

    private final Map<Field.Shifted, Term> writes = new LinkedHashMap<>();
    private final List<Running> running = new ArrayList<>();
    private final int firstCell;

    /** How many cells past the last the loop goes on, until all its outputs end together. */
    private final int overrun;

    private Kernel.Step loop = (scratch, start, count) -> {};

    private Pipeline(List<Pass> passes) {
        int longest = 0;
        for (Pass pass : passes) {
            for (Map.Entry<Field, Term> write : pass.writes().entrySet()) {
                write.getValue().operandsFirst(times::containsKey).forEach(term -> plan(term, pass));
                if (write.getKey().layout == Field.Storage.SCRATCH) {
                    kept.put(write.getKey(), write.getValue());
                } else {
                    int lag = earliest(write.getValue()).lag;
                    longest = Math.max(longest, lag + pass.margins().after());
                }
            }
        }
        this.overrun = longest;
        this.firstCell =
                -passes.stream().mapToInt(pass -> pass.margins().before()).max().orElseThrow();
    }

    /** The passes as one loop, if they are short enough to gain by it, and no field of the caller's is written by two. */
    static Optional<Pipeline> of(List<Pass> passes) {
        Set<Term> terms = new HashSet<>();
        passes.forEach(
                pass -> pass.writes().values().forEach(root -> terms.addAll(root.operandsFirst(terms::contains))));
        List<Field> written =
                passes.stream().flatMap(pass -> pass.writes().keySet().stream()).toList();
        boolean suits = terms.stream().noneMatch(term -> term.opcode == Opcode.CALL)
                && terms.stream().filter(term -> !term.operands.isEmpty()).count() <= MOST_OPERATIONS
                && Set.copyOf(written).size() == written.size();
        return Optional.of(passes)
                .filter(all -> suits)
                .map(Pipeline::new)
                .filter(pipeline -> pipeline.overrun + Kernel.MARGIN <= Kernel.OVERRUN)
                .map(pipeline -> pipeline.compile(passes));
    }

    /** Gives a time to an operation that differs from cell to cell. Any round repeats the rest, and any comparison. */
    private void plan(Term term, Pass pass) {
        boolean varies = term.operands.stream().anyMatch(this::varies);
        boolean recurs = term.operandsFirst(times::containsKey).stream()
                .anyMatch(part -> part.detail instanceof Field.Shifted place
                        && pass.writes().containsKey(place.field()));
        if (varies && !recurs && !term.opcode.isComparison()) {
            Moment ready = earliest(term);
            int cycles = term.opcode.latency();
            boolean late = ready.cycle > 0 && ready.cycle + cycles > LONGEST_CHAIN;
            times.put(term, late ? new Moment(ready.lag + 1, cycles) : new Moment(ready.lag, ready.cycle + cycles));
        }
    }

    private boolean varies(Term term) {
        return times.containsKey(term)
                || (term.detail instanceof Field.Shifted place && place.field().layout != Field.Storage.LANES)
                || (term.opcode.isComparison() && term.operands.stream().anyMatch(this::varies));
    }

    /** When a term's value is ready if it has a time, and else when all that it is made of is. */
    private Moment earliest(Term term) {
        Moment moment = times.get(term);
        if (moment != null) {
            return moment;
        }
        if (term.detail instanceof Field.Shifted place && kept.containsKey(place.field())) {
            Moment source = earliest(Objects.requireNonNull(kept.get(place.field())));
            return new Moment(source.lag + place.shift(), source.cycle);
        }
        Stream<Moment> parts = Stream.concat(
                Stream.of(new Moment(0, 0)), term.operands.stream().map(this::earliest));
        return parts.max(Comparator.comparingInt(Moment::lag).thenComparingInt(Moment::cycle))
                .orElseThrow();
    }

    private Pipeline compile(List<Pass> passes) {
        for (Pass pass : passes) {
            int lag = overrun - pass.margins().after();
            pass.writes().forEach((field, root) -> {
                if (field.layout != Field.Storage.SCRATCH) {
                    writes.put(field.place(-lag), valueAt(root, lag));
                }
                if (field.layout == Field.Storage.LANES) {
                    running.add(new Running(field, lag - pass.margins().before(), new double[LANES]));
                }
            });
        }
        running.sort(Comparator.comparingInt(Running::begins));
        loop = Schedule.oneLoop(writes);
        return this;
    }

    /** A term's value in the cell that lies {@code lag} behind the loop's. */
    private Term valueAt(Term term, int lag) {
        if (term.detail instanceof Field.Shifted place) {
            Term source = kept.get(place.field());
            return source == null ? place.field().at(place.shift() - lag) : valueAt(source, lag - place.shift());
        }
        Moment time = times.get(term);
        if (time == null) {
            return computedAt(term, lag);
        }
        if (!rounds.containsKey(term)) {
            rounds.put(term, new ArrayList<>(List.of(computedAt(term, time.lag))));
        }
        List<Term> values = Objects.requireNonNull(rounds.get(term));
        while (values.size() <= lag - time.lag) {
            Field register = Field.ofLanes();
            writes.put(register.place(0), values.get(values.size() - 1));
            values.add(register.here());
        }
        return values.get(lag - time.lag);
    }

    private Term computedAt(Term term, int lag) {
        List<Term> operands =
                term.operands.stream().map(operand -> valueAt(operand, lag)).toList();
        return new Term(term.opcode, operands, term.detail);
    }

    /** Runs as {@link Kernel#run} does, but from left to right. */
    void run(double[] scratch, int start, int count) {
        for (int k = 0; k < running.size(); k++) {
            System.arraycopy(running.get(k).field.values(), 0, running.get(k).saved, 0, LANES);
        }
        int cell = firstCell;
        for (int k = 0; k < running.size(); k++) {
            Running next = running.get(k);
            if (cell < next.begins) {
                loop.run(scratch, start + cell * LANES, (next.begins - cell) * LANES);
                cell = next.begins;
            }
            System.arraycopy(next.saved, 0, next.field.values(), 0, LANES);
        }
        loop.run(scratch, start + cell * LANES, count + (overrun - cell) * LANES);
    }
}
