package org.shockuq.kernel;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes terms with the same operation on the same operands one and the same, so that each is computed once. */
final class DistinctTerms {
    private final Map<Term, Term> standIns = new HashMap<>();
    private final Map<List<Object>, Term> byStructure = new HashMap<>();

    private DistinctTerms() {}

    private Term of(Term root) {
        for (Term term : root.operandsFirst(standIns::containsKey)) {
            List<Term> operands = term.operands.stream().map(standIns::get).toList();
            List<Object> structure = List.of(term.opcode, operands, term.detail);
            standIns.put(
                    term, byStructure.computeIfAbsent(structure, key -> new Term(term.opcode, operands, term.detail)));
        }
        return Objects.requireNonNull(standIns.get(root));
    }

    /** The same writes, of distinct terms. */
    static <T> Map<T, Term> in(Map<T, Term> writes) {
        DistinctTerms distinct = new DistinctTerms();
        Map<T, Term> same = new LinkedHashMap<>(writes);
        same.replaceAll((target, term) -> distinct.of(term));
        return same;
    }
}
