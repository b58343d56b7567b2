package org.shockuq.formula;

import static org.shockuq.formula.Node.Literal.ONE;
import static org.shockuq.formula.Node.Literal.ZERO;
import static org.shockuq.formula.Node.call;

import java.util.List;

/** Symbolic differentiation. A jump has derivative zero on both its sides, and a kink takes one side's. */
final class Derivative {
    private Derivative() {}

    static Node of(Node root, String variable) {
        return root.fold((node, slopes) -> differentiate(node, slopes, variable));
    }

    private static Node differentiate(Node node, List<Node> slopes, String variable) {
        if (!(node instanceof Node.Call call)) {
            return node instanceof Node.Name name && name.name().equals(variable) ? ONE : ZERO;
        }
        if (slopes.stream().allMatch(slope -> slope.is(0))) {
            return ZERO;
        }
        Node a = call.operand(0);
        Node b = call.operand(1);
        Node da = slopes.get(0);
        Node db = slopes.get(Math.min(1, slopes.size() - 1));
        return switch (call.operation()) {
            case ADD -> plus(da, db);
            case SUBTRACT -> minus(da, db);
            case MULTIPLY -> plus(times(da, b), times(a, db));
            case DIVIDE -> db.is(0) ? over(da, b) : over(minus(da, times(node, db)), b);
            case POWER ->
                plus(
                        times(times(b, call(Operation.POWER, a, minus(b, ONE))), da),
                        times(times(node, call(Operation.LOG, a)), db));
            case NEGATE -> minus(ZERO, da);
            case LESS, AT_MOST, EQUAL, SIGN, FLOOR -> ZERO;
            case LOOKUP ->
                times(call(Operation.LOOKUP, a, new Node.Tabulated(call.table().slopes())), da);
            case SLOPE -> call(Operation.SLOPE, da, b);
            case IF -> choose(a, db, slopes.get(2));
            case MIN -> choose(call(Operation.LESS, a, b), da, db);
            case MAX -> choose(call(Operation.LESS, b, a), da, db);
            case ABS -> choose(call(Operation.LESS, a, ZERO), minus(ZERO, da), da);
            case SQRT -> over(da, times(number(2), node));
            case CBRT -> over(da, times(number(3), times(node, node)));
            case EXP -> times(node, da);
            case LOG -> over(da, a);
            case SIN -> times(call(Operation.COS, a), da);
            case COS -> minus(ZERO, times(call(Operation.SIN, a), da));
            case TAN -> times(plus(ONE, times(node, node)), da);
            case ASIN -> over(da, call(Operation.SQRT, minus(ONE, times(a, a))));
            case ACOS -> minus(ZERO, over(da, call(Operation.SQRT, minus(ONE, times(a, a)))));
            case ATAN -> over(da, plus(ONE, times(a, a)));
            case ATAN2 -> over(minus(times(b, da), times(a, db)), plus(times(a, a), times(b, b)));
            case SINH -> times(call(Operation.COSH, a), da);
            case COSH -> times(call(Operation.SINH, a), da);
            case TANH -> times(minus(ONE, times(node, node)), da);
            case ERF -> times(times(number(2 / Math.sqrt(Math.PI)), call(Operation.EXP, minus(ZERO, times(a, a)))), da);
        };
    }

    private static Node number(double value) {
        return new Node.Literal(value);
    }

    private static Node choose(Node condition, Node then, Node otherwise) {
        return then.is(0) && otherwise.is(0) ? ZERO : call(Operation.IF, condition, then, otherwise);
    }

    private static Node plus(Node a, Node b) {
        return a.is(0) ? b : b.is(0) ? a : call(Operation.ADD, a, b);
    }

    private static Node minus(Node a, Node b) {
        return b.is(0) ? a : a.is(0) ? call(Operation.NEGATE, b) : call(Operation.SUBTRACT, a, b);
    }

    private static Node times(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return ZERO;
        }
        return a.is(1) ? b : b.is(1) ? a : call(Operation.MULTIPLY, a, b);
    }

    private static Node over(Node a, Node b) {
        return a.is(0) ? ZERO : call(Operation.DIVIDE, a, b);
    }
}
