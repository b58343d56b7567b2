package org.shockuq.formula;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/** What a formula's form says of its sign, from the least to the most. */
enum Sign {
    ANY,
    NOT_NEGATIVE,
    POSITIVE;

    /** That of a node, if these {@code names} are never negative. */
    static Sign of(Node root, Set<String> names) {
        return root.fold((node, operands) -> {
            if (node instanceof Node.Call call) {
                return of(call, operands);
            }
            if (node instanceof Node.Literal literal && literal.value() >= 0) {
                return literal.value() > 0 ? POSITIVE : NOT_NEGATIVE;
            }
            return node instanceof Node.Name named && names.contains(named.name()) ? NOT_NEGATIVE : ANY;
        });
    }

    private static Sign of(Node.Call call, List<Sign> operands) {
        Sign least = Collections.min(operands);
        return switch (call.operation()) {
            case EXP, COSH -> POSITIVE;
            case ABS, SQRT -> least == POSITIVE ? POSITIVE : NOT_NEGATIVE;
            case LESS, AT_MOST, EQUAL -> NOT_NEGATIVE;
            case ADD -> least == ANY ? ANY : Collections.max(operands);
            case MULTIPLY -> least == ANY && call.operand(0).equals(call.operand(1)) ? NOT_NEGATIVE : least;
            case DIVIDE, MIN, CBRT -> least;
            case MAX -> Collections.max(operands);
            case POWER -> operands.get(0);
            case IF -> Collections.min(operands.subList(1, 3));
            default -> ANY;
        };
    }
}
