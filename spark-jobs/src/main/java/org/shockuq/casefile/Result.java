package org.shockuq.casefile;

/**
 * One method's folder in a run, and its entry in summary.json.
 *
 * @param label its name in flags, tables and the run folder
 * @param colour an index into the palette of report.js
 */
public record Result(String label, Kind kind, int colour) {
    /** Full solves at every sample. Every case has the keys of this method, and its samples can be saved. */
    public static final Result MC = new Result("mc", Kind.FULL_SOLVES, 0);

    /** Where the numbers come from, which decides what they are compared with. */
    public enum Kind {
        FULL_SOLVES,
        EXACT,
        /** Realisations from a surrogate that the run builds and stores. */
        SURROGATE,
        /** Statistics with no realisations behind them. */
        STATISTICS
    }

    public boolean isSurrogate() {
        return kind == Kind.SURROGATE;
    }

    public boolean isSampled() {
        return kind != Kind.STATISTICS;
    }
}
