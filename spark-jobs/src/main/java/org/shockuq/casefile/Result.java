package org.shockuq.casefile;

/**
 * One method's folder in a run, and its entry in summary.json.
 *
 * @param label its name in flags, tables and the run folder
 * @param colour an index into the palette of report.js
 */
public record Result(String label, Provenance provenance, int colour) {
    /** Full solves at every sample. Every case has the keys of this method, and its samples can be saved. */
    public static final Result MC = new Result("mc", Provenance.FULL_SOLVES, 0);

    /** Where the numbers come from, which decides what they are compared with. */
    public enum Provenance {
        FULL_SOLVES,
        EXACT,
        /** Realisations from a surrogate that the run builds and stores. */
        SURROGATE,
        /** Statistics with no realisations behind them. */
        STATISTICS
    }

    public boolean isSurrogate() {
        return provenance == Provenance.SURROGATE;
    }

    public boolean isSampled() {
        return provenance != Provenance.STATISTICS;
    }
}
