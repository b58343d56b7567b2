package org.shockuq.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.shockuq.kernel.Term;

/** An arithmetic expression in named values, such as {@code "-atan(x) + 0.1*g"}. Immutable. */
public final class Formula {
    /** The most characters in a formula. */
    public static final int MAX_LENGTH = 4000;
    /** The deepest nesting of brackets, calls and signs. */
    public static final int MAX_DEPTH = 100;

    private final Node root;

    private Formula(Node root) {
        this.root = root;
    }

    /**
     * Reads a formula.
     *
     * @throws FormulaException if the text is not one
     */
    public static Formula parse(String text) {
        return new Formula(Parser.parse(text));
    }

    public static Formula constant(double value) {
        return new Formula(new Node.Literal(value));
    }

    /** Whether the name is that of a function or a constant, and so not free for an input. */
    public static boolean isReserved(String name) {
        return "pi".equalsIgnoreCase(name) || Functions.BY_NAME.containsKey(name);
    }

    Node root() {
        return root;
    }

    /** The names that the formula uses. */
    public Set<String> names() {
        Set<String> names = new TreeSet<>();
        for (Node node : operandsFirst(root)) {
            if (node instanceof Node.Name name) {
                names.add(name.name());
            }
        }
        return names;
    }

    /** The formula as a kernel's term, with the same values; {@code named} gives those of its names. */
    public Term toTerm(Function<String, Term> named) {
        return Terms.of(root, named);
    }

    /** if(this, then, otherwise). */
    public Formula choose(Formula then, Formula otherwise) {
        return new Formula(Node.call(Operation.IF, root, then.root, otherwise.root));
    }

    public Formula derivative(String variable) {
        return new Formula(Derivative.of(root, variable));
    }

    /** Whether the formula is zero by its form, whatever its names stand for. */
    public boolean isZero() {
        return root.is(0);
    }

    /** Formulas that change sign wherever this one has a jump or a kink in one of {@code variables}. */
    public List<Formula> switches(Set<String> variables) {
        List<Formula> switches = new ArrayList<>();
        for (Node node : operandsFirst(root)) {
            if (node instanceof Node.Call call) {
                Node first = call.operand(0);
                switch (call.operation()) {
                    case LESS, AT_MOST, MIN, MAX ->
                        switches.add(new Formula(Node.call(Operation.SUBTRACT, first, call.operand(1))));
                    case ABS, SIGN -> switches.add(new Formula(first));
                    case FLOOR ->
                        switches.add(new Formula(Node.call(
                                Operation.SIN, Node.call(Operation.MULTIPLY, new Node.Literal(Math.PI), first))));
                    default -> {}
                }
            }
        }
        switches.removeIf(candidate -> Collections.disjoint(candidate.names(), variables));
        return switches;
    }

    /** Each distinct node once, after its operands. Not recursive: a long sum is a deep tree. */
    static List<Node> operandsFirst(Node root) {
        List<Node> order = new ArrayList<>();
        IdentityHashMap<Node, Boolean> finished = new IdentityHashMap<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node node = pending.getFirst();
            if (finished.putIfAbsent(node, false) == null) {
                if (node instanceof Node.Call call) {
                    call.operands().stream()
                            .filter(operand -> !finished.containsKey(operand))
                            .forEach(pending::push);
                }
            } else {
                pending.pop();
                if (finished.replace(node, false, true)) {
                    order.add(node);
                }
            }
        }
        return order;
    }
}
