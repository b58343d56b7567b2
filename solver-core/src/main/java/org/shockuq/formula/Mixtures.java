package org.shockuq.formula;

import java.util.List;
import java.util.function.Predicate;

/**
 * The parts of a formula that bend a mixture of a coordinate and something unknown, as |x − ct| does along t. {@link Intervals}
 * guesses the unknown, and may then take such a part for 0, which hides the features of whatever it multiplies.
 */
final class Mixtures {
    private static final Node UNKNOWN = new Node.Name("a mixture");

    private Mixtures() {}

    private record Mixture(Node node, boolean varies, boolean unknown, boolean replaced) {
        boolean mixes() {
            return varies && unknown && !replaced;
        }
    }

    /** The same with an unknown name for each of the innermost such parts. */
    static Node hidden(Node root, String coordinate, Predicate<String> isKnown) {
        Mixture whole = root.fold((node, operands) -> {
            if (node instanceof Node.Name named) {
                boolean varies = named.name().equals(coordinate);
                return new Mixture(node, varies, !varies && !isKnown.test(named.name()), false);
            }
            Mixture part = new Mixture(
                    node.with(operands.stream().map(Mixture::node).toList()),
                    operands.stream().anyMatch(Mixture::varies),
                    operands.stream().anyMatch(Mixture::unknown),
                    operands.stream().anyMatch(Mixture::replaced));
            return part.mixes() && bends(((Node.Call) node).operation(), operands)
                    ? new Mixture(UNKNOWN, false, true, true)
                    : part;
        });
        return whole.node;
    }

    private static boolean bends(Operation operation, List<Mixture> operands) {
        return switch (operation) {
            case ADD, SUBTRACT, NEGATE, DIVIDE, IF -> false;
            case MULTIPLY -> operands.stream().allMatch(Mixture::mixes);
            default -> true;
        };
    }
}
