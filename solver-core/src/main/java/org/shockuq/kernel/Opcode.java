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
        return switch (this) {
            case DIVIDE, SQRT -> 16;
            case NEGATE, ABS -> 1;
            default -> 4;
        };
    }

    boolean isComparison() {
        return this == LESS || this == AT_MOST;
    }
}
