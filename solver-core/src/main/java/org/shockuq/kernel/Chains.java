package org.shockuq.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Finds where to cut a pass's long chains of dependent operations. A processor overlaps neighbouring cells only as far as
 * its queue of waiting operations reaches, so two loops with short chains are faster than one with a long chain.
 */
final class Chains {
    /** The cycles from which a chain is cut at its next division or root. Few values are needed beyond those. */
    private static final int LONG = 64;

    /** When a term is ready: after how many cuts, and how many cycles after the last. */
    private record Latency(int cuts, int cycles) {}

    private static final Comparator<Latency> ORDER =
            Comparator.comparingInt(Latency::cuts).thenComparingInt(Latency::cycles);

    private Chains() {}

    /** For each cut in turn, the terms that are to be finished before it. */
    static List<List<Term>> cuts(Collection<Term> roots) {
        Map<Term, Latency> times = new HashMap<>();
        SortedMap<Integer, List<Term>> ends = new TreeMap<>();
        for (Term root : roots) {
            for (Term term : root.operandsFirst(times::containsKey)) {
                Latency ready = term.operands.stream()
                        .map(operand -> Objects.requireNonNull(times.get(operand)))
                        .max(ORDER)
                        .orElse(new Latency(0, 0));
                boolean loaded = term.operands.isEmpty() || term.opcode == Opcode.RESULT;
                Latency time = new Latency(ready.cuts, loaded ? 0 : ready.cycles + term.opcode.latency());
                if (term.opcode.isSlow() && time.cycles >= LONG && !roots.contains(term)) {
                    ends.computeIfAbsent(time.cuts, cut -> new ArrayList<>()).add(term);
                    time = new Latency(time.cuts + 1, 0);
                }
                times.put(term, time);
            }
        }
        return List.copyOf(ends.values());
    }
}
