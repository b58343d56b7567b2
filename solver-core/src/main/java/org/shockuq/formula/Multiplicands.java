package org.shockuq.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Prepares a formula in the state for a {@link Split}, whose coefficients are averaged one by one. The mean of a product is not the
 * product of the means, so the factors that depend on position alone are gathered into one.
 */
final class Multiplicands {
    /** The name of t inside a coefficient. */
    static final String OWN_TIME = "t of a coefficient";

    private Multiplicands() {}

    /** What a node depends on. */
    record Uses(boolean state, boolean time, boolean place) {
        static Uses of(Node node, Stream<Uses> operands, List<String> variables, Predicate<String> isPlace) {
            if (node instanceof Node.Name named) {
                String name = named.name();
                return new Uses(
                        variables.contains(name), "t".equals(name), OWN_TIME.equals(name) || isPlace.test(name));
            }
            // A slope is taken from the cells, as the state is.
            return operands.reduce(
                    new Uses(node.applies(Operation.SLOPE), false, false),
                    (a, b) -> new Uses(a.state || b.state, a.time || b.time, a.place || b.place));
        }

        boolean mixes() {
            return time && place;
        }
    }

    private record Marked(Node node, Uses uses) {}

    /**
     * The same with {@link #OWN_TIME} in each part that travels: one in position and t that is no sum of products of a function of each. Its
     * means must be taken anew at every time.
     */
    static Node withTravellingParts(Node root, List<String> variables, Predicate<String> isPlace) {
        Marked marked = root.fold((node, operands) -> {
            Uses uses = Uses.of(node, operands.stream().map(Marked::uses), variables, isPlace);
            Node rebuilt = node.with(operands.stream().map(Marked::node).toList());
            if (!uses.mixes() || separates((Node.Call) node, operands)) {
                return new Marked(rebuilt, uses);
            }
            if (!uses.state) {
                return new Marked(withOwnTime(rebuilt), new Uses(false, false, true));
            }
            if (node.applies(Operation.DIVIDE) && !operands.get(1).uses.state) {
                Node divisor = withOwnTime(operands.get(1).node);
                return new Marked(Node.call(Operation.DIVIDE, operands.get(0).node, divisor), uses);
            }
            return new Marked(rebuilt, uses);
        });
        return marked.node;
    }

    private static Node withOwnTime(Node node) {
        return new Formula(node).with(Map.of("t", Formula.named(OWN_TIME))).root();
    }

    private static boolean separates(Node.Call call, List<Marked> operands) {
        return switch (call.operation()) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE -> true;
            case DIVIDE -> !operands.get(1).uses.mixes();
            case IF -> call.operand(0).isCondition() || !operands.get(0).uses.mixes();
            default -> false;
        };
    }

    /** A node, and the calls from which sums, products and choices make it. A quotient is a product with a reciprocal. */
    static List<Node> parts(Node root) {
        Set<Node> reached = Collections.newSetFromMap(new IdentityHashMap<>());
        reached.add(root);
        List<Node> nodes = root.operandsFirst();
        List<Node> parts = new ArrayList<>(List.of(root));
        for (int k = nodes.size() - 1; k >= 0; k--) {
            if (nodes.get(k) instanceof Node.Call call && reached.contains(call)) {
                switch (call.operation()) {
                    case ADD, SUBTRACT, MULTIPLY, NEGATE, IF -> reached.addAll(call.operands());
                    case DIVIDE -> {
                        reached.add(call.operand(0));
                        parts.add(Node.call(Operation.DIVIDE, Node.Literal.ONE, call.operand(1)));
                    }
                    // A wave has no ends but those that its factors give it.
                    case SIN, COS -> {}
                    default -> parts.add(call);
                }
            }
        }
        return parts;
    }

    /**
     * A node as a factor of position times the rest; either may be 1.
     *
     * @param guards whether the rest need have no value where that factor is 0
     */
    record Product(Node whole, Node place, Node rest, Uses uses, boolean guards, boolean placeIsCondition) {
        private boolean isCondition() {
            return uses.place ? placeIsCondition : whole.is(0) || whole.is(1);
        }
    }

    /** Wherever its factor of position is 0, so is the whole. */
    static Product product(Node root, List<String> variables, Predicate<String> isPlace) {
        return root.fold((node, parts) -> {
            Uses uses = Uses.of(node, parts.stream().map(Product::uses), variables, isPlace);
            Node whole = node.with(parts.stream().map(Product::whole).toList());
            if (uses.place && !uses.state && !uses.time) {
                boolean condition = node instanceof Node.Call call
                        && call.operation().givesCondition(k -> parts.get(k).isCondition());
                return new Product(whole, whole, Node.Literal.ONE, uses, false, condition);
            }
            Product plain = new Product(whole, Node.Literal.ONE, whole, uses, false, true);
            return node instanceof Node.Call call && parts.stream().anyMatch(part -> !part.place.is(1))
                    ? factored(call.operation(), parts, plain)
                    : plain;
        });
    }

    private static Product factored(Operation operation, List<Product> parts, Product plain) {
        Product a = parts.get(0);
        Product b = parts.get(Math.min(1, parts.size() - 1));
        // A state may vanish with its divisor, as u does in u/x at an axis; only their quotient is then smooth.
        if (operation == Operation.DIVIDE
                && !b.place.is(1)
                && !b.guards
                && (!plain.uses.state || Sign.of(b.place, Set.of()) == Sign.POSITIVE)) {
            Node place = Node.call(operation, a.place, b.place);
            Node rest = Node.call(operation, a.rest, b.rest);
            Node product = Node.call(Operation.MULTIPLY, place, rest);
            Node whole = a.guards ? Node.call(Operation.IF, place, product, Node.Literal.ZERO) : product;
            return new Product(whole, place, rest, plain.uses, a.guards, false);
        }
        if (operation == Operation.NEGATE || operation == Operation.DIVIDE) {
            Node rest = operation == Operation.NEGATE
                    ? Node.call(operation, a.rest)
                    : Node.call(operation, a.rest, b.whole);
            return new Product(plain.whole, a.place, rest, plain.uses, a.guards, a.placeIsCondition);
        }
        // The parser writes a && b as if(a, b, 0).
        boolean chooses = operation == Operation.IF && parts.get(2).whole.is(0);
        if (!chooses && operation != Operation.MULTIPLY) {
            return plain;
        }
        BinaryOperator<Node> join = (one, other) -> one.is(1)
                ? other
                : chooses
                        ? Node.call(Operation.IF, one, other, Node.Literal.ZERO)
                        : other.is(1) ? one : Node.call(operation, one, other);
        Node place = join.apply(a.place, b.place);
        Node rest = join.apply(a.rest, b.rest);
        boolean guards = chooses || a.guards || b.guards;
        boolean condition = (chooses || a.placeIsCondition) && b.placeIsCondition;
        Node product = Node.call(Operation.MULTIPLY, place, rest);
        Node whole = a.place.is(1) || (!chooses && b.place.is(1))
                ? plain.whole
                : guards ? Node.call(Operation.IF, place, condition ? rest : product, Node.Literal.ZERO) : product;
        return new Product(whole, place, rest, plain.uses, guards, condition);
    }
}
