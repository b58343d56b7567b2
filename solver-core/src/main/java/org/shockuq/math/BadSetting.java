package org.shockuq.math;

/** A setting that cannot be used. The message names its case-file key, the fault and the mend. */
public final class BadSetting extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String key;
    private final String fault;
    private final String finding;

    /** A fault of the setting {@code key}, worded to follow the key. */
    public BadSetting(String key, String fault) {
        this(key, fault, "");
    }

    /** The same in two parts: what was found, and the rest of the message, with the mend. */
    public BadSetting(String key, String finding, String rest) {
        super(key + ": " + finding + rest);
        this.key = key;
        this.fault = finding + rest;
        this.finding = finding;
    }

    /** What was found, as a clause that can stand in another message. */
    public String finding() {
        return finding.startsWith("is ") || finding.startsWith("has ") ? key + " " + finding : finding;
    }

    /** The case-file key. */
    public String key() {
        return key;
    }

    /** The same fault, with the place where the key was set. */
    public BadSetting at(String place) {
        return new BadSetting(key, fault + " (" + place + ")");
    }

    /** The same fault, for a key that lies inside the section {@code prefix}. */
    public BadSetting under(String prefix) {
        return key.startsWith(prefix + ".") || key.equals(prefix) ? this : new BadSetting(prefix + "." + key, fault);
    }

    public static void requirePositive(String key, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadSetting(key, "is " + Numbers.brief(value) + ". Give a number above 0.");
        }
    }

    public static void requireAtLeast(String key, double value, double least) {
        if (!(value >= least && Double.isFinite(value))) {
            throw new BadSetting(key, "is " + Numbers.brief(value) + ". Give " + Numbers.brief(least) + " or more.");
        }
    }

    public static void requireBetween(String key, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadSetting(
                    key,
                    "is " + Numbers.brief(value, 16) + ". Give a value from " + Numbers.brief(least, 16) + " to "
                            + Numbers.brief(most, 16) + ".");
        }
    }
}
