package org.shockuq.random;

import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;

/**
 * How many terms a field keeps.
 *
 * @param terms their number, or 0 to choose by {@code share}
 * @param share the least share of the variance that they carry
 * @param keepsVariance whether they take over the variance of the others, so that the field's is right at every place
 */
public record Truncation(int terms, double share, boolean keepsVariance) {
    /** The terms that carry 95% of the variance, with the rest added to them. */
    public static final Truncation STANDARD = new Truncation(0, 0.95, true);

    /** One that drops the other terms. */
    public Truncation(int terms, double share) {
        this(terms, share, false);
    }

    /** Exactly this many terms. */
    public static Truncation toTerms(int terms) {
        BadSetting.requireBetween("terms", terms, 1, RandomField.MAX_TERMS);
        return new Truncation(terms, 0);
    }

    /** The fewest terms that carry this share of the variance. */
    public static Truncation toShare(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new BadSetting(
                    "terms",
                    "as a share of the variance is " + Numbers.brief(share) + ". Give a share above 0 and at most 1.");
        }
        return new Truncation(0, share);
    }

    /** The number kept of these eigenvalues; more than there are if they do not reach the share. */
    int count(double[] eigenvalues, double total) {
        if (terms > 0) {
            return terms;
        }
        double carried = 0;
        for (int k = 0; k < eigenvalues.length; k++) {
            carried += eigenvalues[k];
            if (carried >= share * total * (1 - 1e-10)) {
                return k + 1;
            }
        }
        return eigenvalues.length + 1;
    }

    /** The factor that then makes a place's variance just what is stated. */
    static double correction(double stated, double carried) {
        return carried > 0 ? Math.sqrt(Math.max(0, stated) / carried) : 1;
    }

    /** The share needs too many terms; the {@code detail} follows their number. */
    BadSetting outOfReach(String detail) {
        return new BadSetting(
                "terms",
                "a share of " + Numbers.brief(share) + " of the variance needs more than " + SpatialField.MAX_TERMS
                        + " terms" + detail + ". Ask for a smaller share, or for a number of terms.");
    }
}
