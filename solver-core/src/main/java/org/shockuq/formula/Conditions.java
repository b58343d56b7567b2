package org.shockuq.formula;

import static org.shockuq.formula.Node.call;

import java.util.List;

/** How far a condition is from changing between 1 and 0. */
final class Conditions {
    private Conditions() {}

    /** Positive where the root is not 0, and negative where it is. That of a < b is b − a. */
    static Node margin(Node root) {
        return root.fold((node, margins) ->
                node instanceof Node.Call call && call.isCondition() ? margin(call, margins) : sign(node));
    }

    private static Node sign(Node node) {
        return call(Operation.IF, node, Node.Literal.ONE, new Node.Literal(-1));
    }

    private static Node margin(Node.Call call, List<Node> margins) {
        Node gap = call(Operation.SUBTRACT, call.operand(1), call.operand(0));
        return switch (call.operation()) {
            case LESS -> gap;
            case AT_MOST -> call(Operation.ADD, gap, new Node.Literal(Double.MIN_NORMAL));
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
