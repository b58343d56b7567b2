package org.shockuq.store;

import java.util.function.Supplier;
import org.shockuq.scheme.SolveFailure;

/** One method has failed, and the others can go on. */
public final class MethodFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String method;

    /** The cause's message was written for users. */
    public MethodFailure(String method, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.method = method;
    }

    public String method() {
        return method;
    }

    /** Does some of a method's work. */
    public static <T> T during(String method, Supplier<T> work) {
        try {
            return work.get();
        } catch (SolveFailure failure) {
            throw new MethodFailure(method, failure);
        } catch (ArithmeticException failure) {
            throw new MethodFailure(
                    method,
                    new RunFailure(method + " failed: " + failure.getMessage() + ". Use another method.", failure));
        }
    }
}
