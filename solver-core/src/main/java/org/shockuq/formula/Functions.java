package org.shockuq.formula;

import static org.shockuq.formula.Node.call;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The functions that a formula may call: the operations with a name, and a few written in terms of them. */
final class Functions {
    /** A function of {@code fewest} to {@code most} arguments. */
    record Definition(int fewest, int most, Function<List<Node>, Node> build) {}

    static final Map<String, Definition> BY_NAME = definitions();

    private Functions() {}

    private static Map<String, Definition> definitions() {
        Map<String, Definition> all = new TreeMap<>();
        for (Operation operation : Operation.values()) {
            if (Character.isLetter(operation.symbol.charAt(0))) {
                all.put(operation.symbol, fixed(operation.arity, args -> call(operation, args.toArray(Node[]::new))));
            }
        }
        for (Operation extreme : List.of(Operation.MIN, Operation.MAX)) {
            BinaryOperator<Node> pair = (a, b) -> call(extreme, a, b);
            all.put(
                    extreme.symbol,
                    new Definition(2, 64, args -> args.stream().reduce(pair).orElseThrow()));
        }
        Node logOfTen = new Node.Literal(StrictMath.log(10));
        UnaryOperator<Node> minus = node -> call(Operation.NEGATE, node);
        all.put("ln", fixed(1, args -> call(Operation.LOG, args.get(0))));
        all.put("log10", fixed(1, args -> call(Operation.DIVIDE, call(Operation.LOG, args.get(0)), logOfTen)));
        all.put("ceil", fixed(1, args -> minus.apply(call(Operation.FLOOR, minus.apply(args.get(0))))));
        all.put("mod", fixed(2, args -> {
            Node whole = call(Operation.FLOOR, call(Operation.DIVIDE, args.get(0), args.get(1)));
            return call(Operation.SUBTRACT, args.get(0), call(Operation.MULTIPLY, args.get(1), whole));
        }));
        return Collections.unmodifiableMap(all);
    }

    private static Definition fixed(int arity, Function<List<Node>, Node> build) {
        return new Definition(arity, arity, build);
    }
}
