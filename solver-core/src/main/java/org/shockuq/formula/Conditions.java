package org.shockuq.formula;

import static org.shockuq.formula.Node.call;

import java.util.List;

/** The parts of formulas that are 1 or 0: comparisons, and what && and || make of them. */
final class Conditions {
    private Conditions() {}

    /** Whether a node is 1 or 0, given which of its operands are. */
    static boolean isCondition(Node node, List<Boolean> operands) {
        if (!(node instanceof Node.Call call)) {
            return node.is(0) || node.is(1);
        }
        return switch (call.operation()) {
            case LESS, AT_MOST, EQUAL -> true;
            case MULTIPLY -> operands.get(0) && operands.get(1);
            case IF -> operands.get(1) && operands.get(2);
            default -> false;
        };
    }

    /** A node's margin, and whether it is a condition. */
    private record Margin(Node value, boolean isCondition) {}

    /** Positive where the root is not 0, and negative where it is. That of a < b is b − a. */
    static Node margin(Node root) {
        return Formula.fold(root, (Node node, List<Margin> operands) -> {
                    boolean condition = isCondition(
                            node, operands.stream().map(Margin::isCondition).toList());
                    return new Margin(
                            condition && node instanceof Node.Call call
                                    ? margin(
                                            call,
                                            operands.stream().map(Margin::value).toList())
                                    : sign(node),
                            condition);
                })
                .value;
    }

    private static Node sign(Node node) {
        return call(Operation.IF, node, Node.Literal.ONE, new Node.Literal(-1));
    }

    private static Node margin(Node.Call call, List<Node> margins) {
        return switch (call.operation()) {
            case LESS -> call(Operation.SUBTRACT, call.operand(1), call.operand(0));
            case AT_MOST ->
                call(
                        Operation.ADD,
                        call(Operation.SUBTRACT, call.operand(1), call.operand(0)),
                        new Node.Literal(Double.MIN_NORMAL));
            case MULTIPLY -> call(Operation.MIN, margins.get(0), margins.get(1));
            case IF -> {
                // The parser writes a && b as if(a, b, 0), and a || b as if(a, 1, b).
                if (call.operand(2).is(0)) {
                    yield call.operand(1).is(1) ? margins.get(0) : call(Operation.MIN, margins.get(0), margins.get(1));
                }
                yield call.operand(1).is(1) ? call(Operation.MAX, margins.get(0), margins.get(2)) : sign(call);
            }
            default -> sign(call);
        };
    }
}
