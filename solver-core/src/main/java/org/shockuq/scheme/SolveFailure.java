package org.shockuq.scheme;

import org.shockuq.math.Numbers;

/** A realisation became NaN, infinite, unphysical or unstable. Nothing computed from it is returned. */
public final class SolveFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long sample;
    private final double time;
    private final String reason;

    /** A failure of the realisation at place {@code sample} of whatever the thrower was given. */
    public SolveFailure(long sample, double time, String reason) {
        this("sample " + sample, sample, time, reason);
    }

    private SolveFailure(String subject, long sample, double time, String reason) {
        super(subject + " failed at t = " + Numbers.brief(time) + ": " + reason);
        this.sample = sample;
        this.time = time;
        this.reason = reason;
    }

    /** The realisation's place among the inputs. */
    public long sample() {
        return sample;
    }

    /** The time of the failure. */
    public double time() {
        return time;
    }

    /** What went wrong, without the realisation and the time. */
    public String reason() {
        return reason;
    }

    /** The same failure, counted from {@code first}. */
    public SolveFailure offsetBy(long first) {
        return new SolveFailure(first + sample, time, reason);
    }

    /** The same failure with other advice than the {@code usual}. */
    public SolveFailure advising(String usual, String advice) {
        return new SolveFailure(sample, time, reason.replace(" " + usual, "") + " " + advice);
    }

    /** The same failure, with words that tell the user which realisation it was. */
    public SolveFailure of(String subject) {
        return new SolveFailure(subject, sample, time, reason);
    }
}
