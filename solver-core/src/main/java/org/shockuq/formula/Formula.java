package org.shockuq.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.shockuq.kernel.Term;
import org.shockuq.math.Polyline;

/** An arithmetic expression in named values, such as {@code "-atan(x) + 0.1*g"}. Immutable. */
public final class Formula {
    /** The most characters in a formula. */
    public static final int MAX_LENGTH = 4000;
    /** The deepest nesting of brackets, calls and signs. */
    public static final int MAX_DEPTH = 100;

    private final Node root;

    Formula(Node root) {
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

    /** A named value. The name need not be one that {@link #parse} could read. */
    public static Formula named(String name) {
        return new Formula(new Node.Name(name));
    }

    /** Measured values, as a function of a named one. */
    public static Formula measured(Polyline table, String argument) {
        return new Formula(Node.call(Operation.LOOKUP, new Node.Name(argument), new Node.Tabulated(table)));
    }

    /** Whether a text is spelt as a name in a formula. */
    public static boolean isName(String text) {
        return Parser.NAME.matcher(text).matches();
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
        for (Node node : root.operandsFirst()) {
            if (node instanceof Node.Name name) {
                names.add(name.name());
            }
        }
        return names;
    }

    /** The formula as a kernel's term, with the same values; {@code named} gives those of its names. */
    public Term toTerm(Function<String, Term> named) {
        return FormulaTerms.of(root, named);
    }

    /** if(this, then, otherwise). */
    public Formula choose(Formula then, Formula otherwise) {
        if (isZero()) {
            return otherwise;
        }
        return new Formula(Node.call(Operation.IF, root, then.root, otherwise.root));
    }

    /** 1 where it is not 0, and 0 where it is. */
    public Formula indicator() {
        return choose(constant(1), constant(0));
    }

    /** The same with other formulas in the place of some names. */
    public Formula with(Map<String, Formula> meanings) {
        return new Formula(root.fold((node, operands) -> {
            Formula meaning = node instanceof Node.Name name ? meanings.get(name.name()) : null;
            return meaning == null ? node.with(operands) : meaning.root;
        }));
    }

    /** The same to round-off, with each a/b as a × (1/b), so that quotients by one divisor share a division. */
    public Formula withReciprocals() {
        return new Formula(root.fold((node, operands) -> {
            if (!node.applies(Operation.DIVIDE) || operands.get(0).is(1)) {
                return node.with(operands);
            }
            Node reciprocal = Node.call(Operation.DIVIDE, Node.Literal.ONE, operands.get(1));
            return Node.call(Operation.MULTIPLY, operands.get(0), reciprocal);
        }));
    }

    /** The derivative of a function of position along an axis. Fields have no formula for it, so it is taken from the cells. */
    public Formula slope(int axis) {
        return new Formula(Node.call(Operation.SLOPE, root, new Node.Literal(axis)));
    }

    /** Whether a {@link #slope} is part of it. Such a formula can be evaluated only once it has been {@link Split}. */
    public boolean hasSlope() {
        return root.operandsFirst().stream().anyMatch(node -> node.applies(Operation.SLOPE));
    }

    /** A formula that rises through 0, where it can continuously, as this one changes from 0 to another value. */
    public Formula margin() {
        return new Formula(Conditions.margin(root));
    }

    public Formula derivative(String variable) {
        return new Formula(Derivative.of(root, variable));
    }

    /** Whether the formula is zero by its form, whatever its names stand for. */
    public boolean isZero() {
        return root.is(0);
    }

    /** Whether another has just the same form. */
    public boolean isSameAs(Formula other) {
        return root.equals(other.root);
    }

    /** Whether another is a part of it, or all. */
    public boolean contains(Formula part) {
        return root.operandsFirst().contains(part.root);
    }

    /** The same formula, with the factors of each product that depend on position alone gathered into one. */
    public Formula gathered(List<String> variables, Predicate<String> isPlace) {
        return new Formula(Multiplicands.product(root, variables, isPlace).whole());
    }

    /** The product of its factors that depend on position alone; 1 if there are none. */
    public Formula factorOfPlace(List<String> variables, Predicate<String> isPlace) {
        return new Formula(Multiplicands.product(root, variables, isPlace).place());
    }

    /** Itself, and the pulses and comparisons from which sums, products and choices make it. */
    public List<Formula> parts() {
        return Multiplicands.parts(root).stream().map(Formula::new).toList();
    }

    /** The same formula, with an unknown name for each part that bends a mixture of a coordinate and what is not known. */
    public Formula withoutMixtures(String coordinate, Predicate<String> isKnown) {
        return new Formula(Mixtures.hidden(root, coordinate, isKnown));
    }

    /** Whether its form keeps it from being negative, if these names never are. */
    public boolean isNeverNegative(Set<String> names) {
        return Sign.of(root, names) != Sign.ANY;
    }

    /** Whether it is 1 or 0 by its form. */
    public boolean isCondition() {
        return root.isCondition();
    }

    /** Whether it is one name and nothing else. */
    public boolean isBareName() {
        return root instanceof Node.Name;
    }

    /** Its value, if it is a number by its form. */
    public OptionalDouble asNumber() {
        return root instanceof Node.Literal literal ? OptionalDouble.of(literal.value()) : OptionalDouble.empty();
    }

    /** Formulas that change sign wherever this one has a jump or a kink in one of {@code variables}. */
    public List<Formula> switches(Set<String> variables) {
        List<Formula> switches = new ArrayList<>();
        for (Node node : root.operandsFirst()) {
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
}
