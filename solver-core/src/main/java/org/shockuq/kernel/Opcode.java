package org.shockuq.kernel;

/** What a {@link Term} or an instruction of a compiled loop does. All are exact or correctly rounded. */
enum Opcode {
    CONSTANT,
    LOAD,
    STORE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    ABS,
    SQRT,
    LESS,
    AT_MOST,
    CHOOSE,
    CALL,
    RESULT;

    /** About how many cycles pass until the value is ready. */
    int latency() {
        return isSlow() ? 16 : this == NEGATE || this == ABS ? 1 : 4;
    }

    boolean isSlow() {
        return this == DIVIDE || this == SQRT;
    }

    boolean isComparison() {
        return this == LESS || this == AT_MOST;
    }
}
