package org.shockuq.formula;

import java.util.Arrays;
import java.util.List;
import org.shockuq.math.Polyline;

/** A formula's syntax tree. Subtrees may be shared, so whatever walks one remembers nodes by identity. */
sealed interface Node {
    /** A number. */
    record Literal(double value) implements Node {
        static final Node ZERO = new Literal(0);
        static final Node ONE = new Literal(1);
    }

    /** A named value. */
    record Name(String name) implements Node {}

    /** Measured values, as the second operand of {@link Operation#LOOKUP}. */
    record Tabulated(Polyline line) implements Node {}

    /** An operation on as many operands as it takes. */
    record Call(Operation operation, List<Node> operands) implements Node {
        Node operand(int index) {
            return operands.get(Math.min(index, operands.size() - 1));
        }

        Polyline table() {
            return ((Tabulated) operands.get(1)).line;
        }
    }

    default boolean is(double value) {
        return this instanceof Literal literal && literal.value() == value;
    }

    /** Folds constants, and rewrites only where no result changes by more than round-off. */
    static Node call(Operation operation, Node... operands) {
        if (Arrays.stream(operands).allMatch(Literal.class::isInstance)) {
            if (operation == Operation.SLOPE) {
                return Literal.ZERO;
            }
            double[] values = new double[3];
            for (int i = 0; i < operands.length; i++) {
                values[i] = ((Literal) operands[i]).value();
            }
            return new Literal(operation.apply(values[0], values[1], values[2]));
        }
        if (operands.length == 2 && operands[1] instanceof Literal literal) {
            double value = literal.value();
            if (operation == Operation.POWER && value == Math.rint(value) && value >= 1 && value <= 8) {
                return wholePower(operands[0], (int) value);
            }
            if (operation == Operation.POWER && value == 0.5) {
                return call(Operation.SQRT, operands[0]);
            }
            // Dividing by a power of two is an exact multiplication, which is several times as fast.
            if (operation == Operation.DIVIDE
                    && Math.abs(value) == Math.scalb(1.0, Math.getExponent(value))
                    && Double.isFinite(1 / value)) {
                return call(Operation.MULTIPLY, operands[0], new Literal(1 / value));
            }
        }
        return new Call(operation, List.of(operands));
    }

    private static Node wholePower(Node base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        Node half = wholePower(base, exponent / 2);
        Node square = call(Operation.MULTIPLY, half, half);
        return exponent % 2 == 0 ? square : call(Operation.MULTIPLY, square, base);
    }
}
