package org.shockuq.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An expression with one value for each cell and lane. Making one computes nothing: a {@link Kernel} compiles the terms
 * that its results need, each of them once. Immutable.
 */
public final class Term {
    /** Terms drop out where they are multiplied by this one, and so does adding it. */
    public static final Term ZERO = of(0);

    /** Multiplying by this one is left out. */
    public static final Term ONE = of(1);

    final Opcode opcode;
    final List<Term> operands;

    /** A constant's value, a load's {@link Field.Shifted}, a call's code, or the number of a call's result. */
    final Object detail;

    /** The outcome of a comparison, which is false where either side is NaN. */
    public record Test(Term comparison) {
        public Term choose(Term then, Term otherwise) {
            return apply(Opcode.CHOOSE, comparison, then, otherwise);
        }

        public List<Term> choose(List<Term> then, List<Term> otherwise) {
            return list(then.size(), k -> choose(then.get(k), otherwise.get(k)));
        }
    }

    Term(Opcode opcode, List<Term> operands, Object detail) {
        this.opcode = opcode;
        this.operands = operands;
        this.detail = detail;
    }

    private static Term apply(Opcode opcode, Term... operands) {
        return new Term(opcode, List.of(operands), 0);
    }

    public static Term of(double value) {
        return new Term(Opcode.CONSTANT, List.of(), value);
    }

    public static List<Term> list(int size, IntFunction<Term> term) {
        return IntStream.range(0, size).mapToObj(term).toList();
    }

    /** The sum of {@code count} terms, from the first on. */
    public static Term sum(int count, IntFunction<Term> term) {
        return list(count, term).stream().reduce(ZERO, Term::plus);
    }

    public static List<Term> sums(List<Term> terms, List<Term> others) {
        return list(terms.size(), k -> terms.get(k).plus(others.get(k)));
    }

    public static List<Term> differences(List<Term> terms, List<Term> others) {
        return list(terms.size(), k -> terms.get(k).minus(others.get(k)));
    }

    /** The outputs of Java code at these inputs. */
    public static List<Term> call(JavaCall code, List<Term> inputs, int outputs) {
        Term call = new Term(Opcode.CALL, List.copyOf(inputs), new CallStep.Signature(code, outputs));
        return list(outputs, output -> new Term(Opcode.RESULT, List.of(call), output));
    }

    @SuppressWarnings("ReferenceEquality") // The same instance: a 0 that a user wrote must pass a NaN on.
    private boolean is(Term other) {
        return this == other;
    }

    public Term plus(Term other) {
        return is(ZERO) ? other : other.is(ZERO) ? this : apply(Opcode.ADD, this, other);
    }

    public Term plus(double value) {
        return plus(of(value));
    }

    public Term minus(Term other) {
        return other.is(ZERO) ? this : apply(Opcode.SUBTRACT, this, other);
    }

    public Term times(Term other) {
        if (is(ZERO) || other.is(ZERO)) {
            return ZERO;
        }
        return is(ONE) ? other : other.is(ONE) ? this : apply(Opcode.MULTIPLY, this, other);
    }

    public Term times(double value) {
        return times(of(value));
    }

    public Term over(Term other) {
        return other.is(ONE) ? this : apply(Opcode.DIVIDE, this, other);
    }

    public Term squared() {
        return times(this);
    }

    public Term negated() {
        return apply(Opcode.NEGATE, this);
    }

    public Term abs() {
        return apply(Opcode.ABS, this);
    }

    public Term sqrt() {
        return apply(Opcode.SQRT, this);
    }

    public Test below(Term other) {
        return new Test(apply(Opcode.LESS, this, other));
    }

    public Test above(Term other) {
        return other.below(this);
    }

    public Test atMost(Term other) {
        return new Test(apply(Opcode.AT_MOST, this, other));
    }

    /** The lesser of the two; this one if either is NaN. */
    public Term min(Term other) {
        return other.below(this).choose(other, this);
    }

    /** The greater of the two; this one if either is NaN. */
    public Term max(Term other) {
        return below(other).choose(other, this);
    }

    /** Twice the greater of the two, to round-off, and NaN if either is. It needs no comparison, which is slower. */
    public Term twiceMax(Term other) {
        return plus(other).plus(minus(other).abs());
    }

    /** 0 where this term is finite, and NaN elsewhere. */
    public Term zeroIfFinite() {
        return minus(this);
    }

    /** The same writes, in which terms with the same operation on the same operands are one, so that each is computed once. */
    static <T> Map<T, Term> distinct(Map<T, Term> writes) {
        Map<Term, Term> standIns = new HashMap<>();
        Map<List<Object>, Term> byStructure = new HashMap<>();
        Map<T, Term> same = new LinkedHashMap<>();
        writes.forEach((target, root) -> {
            for (Term term : root.operandsFirst(standIns::containsKey)) {
                List<Term> operands = term.operands.stream().map(standIns::get).toList();
                Term rebuilt = new Term(term.opcode, operands, term.detail);
                standIns.put(
                        term, byStructure.computeIfAbsent(List.of(term.opcode, operands, term.detail), key -> rebuilt));
            }
            same.put(target, Objects.requireNonNull(standIns.get(root)));
        });
        return same;
    }

    /** This term and those under it, each once and after its operands. Not recursive: a long sum is a deep tree. */
    List<Term> operandsFirst(Predicate<Term> skipped) {
        List<Term> order = new ArrayList<>();
        Set<Term> listed = new HashSet<>();
        Deque<Term> path = new ArrayDeque<>(skipped.test(this) ? List.of() : List.of(this));
        while (!path.isEmpty()) {
            Term last = path.getFirst();
            for (Term operand : last.operands) {
                if (!listed.contains(operand) && !skipped.test(operand)) {
                    path.push(operand);
                    break;
                }
            }
            if (last.is(path.getFirst())) {
                listed.add(last);
                order.add(path.pop());
            }
        }
        return order;
    }
}
