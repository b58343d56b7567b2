package org.shockuq.formula;

/** A formula that cannot be read; the message says where and how to mend it. */
public final class FormulaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    FormulaException(String message) {
        super(message);
    }
}
