package org.shockuq.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.shockuq.math.Polyline;

/** A formula's syntax tree. Subtrees may be shared, so whatever walks one remembers nodes by identity. */
sealed interface Node {
    /** A number. */
    record Literal(double value) implements Node {
        static final Node ZERO = new Literal(0);
        static final Node ONE = new Literal(1);
    }

    /** A named value. */
    record Name(String name) implements Node {}

    /** Measured values, as the second operand of {@link Operation#LOOKUP}. */
    record Tabulated(Polyline line) implements Node {}

    /** An operation on as many operands as it takes. */
    record Call(Operation operation, List<Node> operands, boolean isCondition) implements Node {
        Node operand(int index) {
            return operands.get(Math.min(index, operands.size() - 1));
        }

        Polyline table() {
            return ((Tabulated) operands.get(1)).line;
        }
    }

    default boolean is(double value) {
        return this instanceof Literal literal && literal.value() == value;
    }

    default boolean applies(Operation operation) {
        return this instanceof Call call && call.operation == operation;
    }

    /** Whether it is 1 or 0 by its form, as comparisons are, and what && and || make of them. */
    default boolean isCondition() {
        return is(0) || is(1);
    }

    default List<Node> operands() {
        return List.of();
    }

    /** The same with other operands. */
    default Node with(List<Node> others) {
        return this instanceof Call call ? call(call.operation, others.toArray(Node[]::new)) : this;
    }

    /** Its value, where each distinct node has one that follows from those of its operands. */
    default <T> T fold(BiFunction<Node, List<T>, T> value) {
        IdentityHashMap<Node, T> values = new IdentityHashMap<>();
        Function<Node, T> known = node -> Objects.requireNonNull(values.get(node));
        for (Node node : operandsFirst()) {
            values.put(
                    node, value.apply(node, node.operands().stream().map(known).toList()));
        }
        return known.apply(this);
    }

    /** Each distinct node once, after its operands. Not recursive: a long sum is a deep tree. */
    default List<Node> operandsFirst() {
        List<Node> order = new ArrayList<>();
        IdentityHashMap<Node, Boolean> finished = new IdentityHashMap<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Node node = pending.getFirst();
            if (finished.putIfAbsent(node, false) == null) {
                node.operands().stream()
                        .filter(operand -> !finished.containsKey(operand))
                        .forEach(pending::push);
            } else if (finished.replace(pending.pop(), false, true)) {
                order.add(node);
            }
        }
        return order;
    }

    /** Folds constants, and rewrites only where no result changes by more than round-off. */
    static Node call(Operation operation, Node... operands) {
        if (Arrays.stream(operands).allMatch(Literal.class::isInstance)) {
            if (operation == Operation.SLOPE) {
                return Literal.ZERO;
            }
            double[] values = new double[3];
            for (int i = 0; i < operands.length; i++) {
                values[i] = ((Literal) operands[i]).value();
            }
            return new Literal(operation.apply(values[0], values[1], values[2]));
        }
        if (operands.length == 2 && operands[1] instanceof Literal literal) {
            double value = literal.value();
            if (operation == Operation.POWER && value == Math.rint(value) && value >= 1 && value <= 8) {
                return wholePower(operands[0], (int) value);
            }
            if (operation == Operation.POWER && value == 0.5) {
                return call(Operation.SQRT, operands[0]);
            }
            // Dividing by a power of two is an exact multiplication, which is several times as fast.
            if (operation == Operation.DIVIDE
                    && Math.abs(value) == Math.scalb(1.0, Math.getExponent(value))
                    && Double.isFinite(1 / value)) {
                return call(Operation.MULTIPLY, operands[0], new Literal(1 / value));
            }
        }
        return new Call(operation, List.of(operands), operation.givesCondition(k -> operands[k].isCondition()));
    }

    private static Node wholePower(Node base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        Node half = wholePower(base, exponent / 2);
        Node square = call(Operation.MULTIPLY, half, half);
        return exponent % 2 == 0 ? square : call(Operation.MULTIPLY, square, base);
    }
}
