package org.shockuq.formula;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.function.Function;
import org.shockuq.kernel.JavaCall;
import org.shockuq.kernel.Term;
import org.shockuq.math.Polyline;

/** Translates a formula into a kernel's terms. Each {@link Operation} keeps its rules for NaN. */
final class FormulaTerms {
    private static final Term NAN = Term.of(Double.NaN);

    /** An operation that has no vector instruction with the same bits. */
    private record Scalar(Operation operation) implements JavaCall {
        @Override
        public void run(double[][] inputs, double[][] outputs, int count) {
            double[] a = inputs[0];
            double[] b = inputs[inputs.length - 1];
            double[] result = outputs[0];
            for (int i = 0; i < count; i++) {
                // The function is costly, and its operands are often those of the last cell, or of the last lane.
                int twin =
                        i >= LANES && same(a, b, i, i - LANES) ? i - LANES : i > 0 && same(a, b, i, i - 1) ? i - 1 : -1;
                result[i] = twin >= 0 ? result[twin] : operation.apply(a[i], b[i], 0);
            }
        }

        private static boolean same(double[] a, double[] b, int i, int k) {
            return Double.doubleToRawLongBits(a[i]) == Double.doubleToRawLongBits(a[k])
                    && Double.doubleToRawLongBits(b[i]) == Double.doubleToRawLongBits(b[k]);
        }
    }

    private FormulaTerms() {}

    private record Lookup(Polyline table) implements JavaCall {
        @Override
        public void run(double[][] inputs, double[][] outputs, int count) {
            ArrayOperations.lookUp(table, inputs[0], outputs[0], count);
        }
    }

    static Term of(Node root, Function<String, Term> named) {
        return root.fold((node, operands) -> {
            if (node instanceof Node.Call call) {
                return call.operation() == Operation.LOOKUP
                        ? Term.call(new Lookup(call.table()), operands.subList(0, 1), 1)
                                .get(0)
                        : of(call.operation(), operands);
            }
            return node instanceof Node.Name name
                    ? named.apply(name.name())
                    : Term.of(node instanceof Node.Literal literal ? literal.value() : 0);
        });
    }

    private static Term of(Operation operation, List<Term> operands) {
        Term a = operands.get(0);
        Term b = operands.get(Math.min(1, operands.size() - 1));
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.negated();
            case ABS -> a.abs();
            case SQRT -> a.sqrt();
            case LESS -> ifLess(a, b, Term.of(1), Term.of(0));
            case AT_MOST -> ifLess(b, a, Term.of(0), Term.of(1));
            case MIN -> ifLess(a, b, a, b);
            case MAX -> ifLess(a, b, b, a);
            case IF -> ifLess(Term.of(0), a.abs(), b, operands.get(2));
            default -> Term.call(new Scalar(operation), operands, 1).get(0);
        };
    }

    private static Term ifLess(Term a, Term b, Term then, Term otherwise) {
        return a.below(b).choose(then, b.atMost(a).choose(otherwise, NAN));
    }
}
