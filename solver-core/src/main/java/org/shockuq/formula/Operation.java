package org.shockuq.formula;

import java.util.function.IntPredicate;
import org.apache.commons.math3.special.Erf;

/** Everything that a formula can do. A comparison gives 1 or 0; a NaN operand always gives NaN. */
enum Operation {
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    POWER("pow", 2),
    NEGATE("-", 1),
    LESS("<", 2),
    AT_MOST("<=", 2),
    EQUAL("==", 2),
    IF("if", 3),
    MIN("min", 2),
    MAX("max", 2),
    ABS("abs", 1),
    SIGN("sign", 1),
    FLOOR("floor", 1),
    SQRT("sqrt", 1),
    CBRT("cbrt", 1),
    EXP("exp", 1),
    LOG("log", 1),
    SIN("sin", 1),
    COS("cos", 1),
    TAN("tan", 1),
    ASIN("asin", 1),
    ACOS("acos", 1),
    ATAN("atan", 1),
    ATAN2("atan2", 2),
    SINH("sinh", 1),
    COSH("cosh", 1),
    TANH("tanh", 1),
    ERF("erf", 1),
    /** A {@link Node.Tabulated} at its first operand. Only a {@link Program} knows the table. */
    LOOKUP("[]", 2),
    /** The derivative of a function of position along the axis that its second operand numbers; see {@link Split}. */
    SLOPE("'", 2);

    final String symbol;
    final int arity;

    Operation(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    /** Whether its value is 1 or 0, given which of its operands are. */
    boolean givesCondition(IntPredicate isCondition) {
        return switch (this) {
            case LESS, AT_MOST, EQUAL -> true;
            case MULTIPLY -> isCondition.test(0) && isCondition.test(1);
            case IF -> isCondition.test(1) && isCondition.test(2);
            default -> false;
        };
    }

    /** StrictMath throughout: Math's results may differ between machines, and between interpreter and compiler. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> StrictMath.pow(a, b);
            case NEGATE -> -a;
            case LESS -> a < b ? 1 : a >= b ? 0 : Double.NaN;
            case AT_MOST -> a <= b ? 1 : a > b ? 0 : Double.NaN;
            case EQUAL -> a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
            case IF -> a == 0 ? c : Double.isNaN(a) ? a : b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> StrictMath.cbrt(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case ERF -> Double.isNaN(a) ? a : Erf.erf(a);
            case LOOKUP, SLOPE -> throw new IllegalStateException(this + " has no value of its own");
        };
    }
}
