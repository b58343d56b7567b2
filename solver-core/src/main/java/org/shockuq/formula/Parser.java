package org.shockuq.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recursive descent, from the loosest binding to the tightest: {@code ||}, {@code &&}, comparisons, {@code + -},
 * {@code * /}, signs, {@code ^}. So -x^2 is -(x^2), and 2^3^2 is 2^(3^2).
 */
final class Parser {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");

    private final String text;
    private int position;
    private int depth;

    private Parser(String text) {
        this.text = text;
    }

    static Node parse(String text) {
        if (text.length() > Formula.MAX_LENGTH) {
            throw new FormulaException("the formula has " + text.length() + " characters; the limit is "
                    + Formula.MAX_LENGTH + ". Put tabulated data in a CSV file instead.");
        }
        // Word processors and PDFs turn the minus sign, the times sign and spaces into look-alikes.
        Parser parser =
                new Parser(text.replace('\u2212', '-').replace('\u00d7', '*').replace('\u00a0', ' '));
        Node node = parser.either();
        if (parser.hasMore()) {
            throw parser.leftOver();
        }
        return node;
    }

    private Node either() {
        Node node = both();
        while (accept("||")) {
            node = Node.call(Operation.IF, node, Node.Literal.ONE, truth(both()));
        }
        return node;
    }

    private Node both() {
        Node node = comparison();
        while (accept("&&")) {
            node = Node.call(Operation.IF, node, truth(comparison()), Node.Literal.ZERO);
        }
        return node;
    }

    private static Node truth(Node node) {
        return Node.call(Operation.IF, node, Node.Literal.ONE, Node.Literal.ZERO);
    }

    /** As in mathematics, a < x < b means a < x and x < b. */
    private Node comparison() {
        Node left = sum();
        Node chain = null;
        for (String symbol = comparator(); symbol != null; symbol = comparator()) {
            Node right = sum();
            Node test = switch (symbol) {
                case "<" -> Node.call(Operation.LESS, left, right);
                case ">" -> Node.call(Operation.LESS, right, left);
                case "<=" -> Node.call(Operation.AT_MOST, left, right);
                case ">=" -> Node.call(Operation.AT_MOST, right, left);
                case "==" -> Node.call(Operation.EQUAL, left, right);
                default -> Node.call(Operation.SUBTRACT, Node.Literal.ONE, Node.call(Operation.EQUAL, left, right));
            };
            chain = chain == null ? test : Node.call(Operation.MULTIPLY, chain, test);
            left = right;
        }
        return chain == null ? left : chain;
    }

    private @Nullable String comparator() {
        for (String symbol : List.of("<=", ">=", "==", "!=", "<", ">")) {
            if (accept(symbol)) {
                return symbol;
            }
        }
        return null;
    }

    private Node sum() {
        Node node = product();
        while (true) {
            if (accept("+")) {
                node = Node.call(Operation.ADD, node, product());
            } else if (accept("-")) {
                node = Node.call(Operation.SUBTRACT, node, product());
            } else {
                return node;
            }
        }
    }

    private Node product() {
        Node node = signed();
        while (true) {
            if (accept("*")) {
                node = Node.call(Operation.MULTIPLY, node, signed());
            } else if (accept("/")) {
                node = Node.call(Operation.DIVIDE, node, signed());
            } else {
                return node;
            }
        }
    }

    /** Every cycle of the grammar passes through here, so this is where depth is counted. */
    private Node signed() {
        if (++depth > Formula.MAX_DEPTH) {
            throw error("the formula nests deeper than " + Formula.MAX_DEPTH + " levels", "Flatten it.");
        }
        Node node = accept("-") ? Node.call(Operation.NEGATE, signed()) : accept("+") ? signed() : power();
        depth--;
        return node;
    }

    private Node power() {
        Node base = atom();
        return accept("^") || accept("**") ? Node.call(Operation.POWER, base, signed()) : base;
    }

    private Node atom() {
        if (accept("(")) {
            Node inner = either();
            close();
            return inner;
        }
        String number = match(NUMBER);
        if (number != null) {
            double value = Double.parseDouble(number.replace('d', 'e').replace('D', 'e'));
            if (Double.isInfinite(value)) {
                throw error("the number " + number + " is too large", "Stay below 1e308.");
            }
            return new Node.Literal(value);
        }
        String name = match(NAME);
        if (name == null) {
            throw error(
                    hasMore() ? "unexpected '" + next() + "'" : "the formula ends too early",
                    "A number, a name or '(' belongs here.");
        }
        if (accept("(")) {
            return call(name);
        }
        return "pi".equalsIgnoreCase(name) ? new Node.Literal(Math.PI) : new Node.Name(name);
    }

    private Node call(String name) {
        Functions.Definition function = Functions.BY_NAME.get(name.toLowerCase(Locale.ROOT));
        if (function == null) {
            throw error("unknown function '" + name + "'", Spelling.advice(name, Functions.BY_NAME.keySet()));
        }
        List<Node> arguments = new ArrayList<>();
        do {
            arguments.add(either());
        } while (accept(","));
        close();
        if (arguments.size() < function.fewest() || arguments.size() > function.most()) {
            String wanted = function.fewest() + (function.most() > function.fewest() ? " to " + function.most() : "");
            throw error(name + " has " + arguments.size() + " argument(s)", "Give it " + wanted + ".");
        }
        return function.build().apply(arguments);
    }

    private void close() {
        if (!accept(")")) {
            throw hasMore() ? leftOver() : error("a bracket is still open", "Add ')'.");
        }
    }

    private FormulaException leftOver() {
        String found = next();
        String mend = switch (found) {
            case ")" -> "Remove it, or add its '('.";
            case "," -> "Write decimals with a point.";
            case "=" -> "Compare with ==.";
            case "." -> "Only a number can hold a point. A data file is named as { file = \"name\" }.";
            default ->
                text.substring(position).matches("(?is)(and|or)\\b.*")
                        ? "Write && for and, and || for or."
                        : "An operator belongs here; a product needs its *.";
        };
        return error("unexpected '" + found + "'", mend);
    }

    private String next() {
        return Character.toString(text.codePointAt(position));
    }

    private boolean hasMore() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position < text.length();
    }

    private boolean accept(String symbol) {
        if (hasMore() && text.startsWith(symbol, position)) {
            position += symbol.length();
            return true;
        }
        return false;
    }

    private @Nullable String match(Pattern pattern) {
        if (!hasMore()) {
            return null;
        }
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        position = matcher.end();
        return matcher.group();
    }

    private FormulaException error(String problem, String mend) {
        return new FormulaException(problem + " at character " + (position + 1) + ". " + mend);
    }
}
