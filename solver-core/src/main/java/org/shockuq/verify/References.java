package org.shockuq.verify;

import org.shockuq.random.Seeds;

/** The solves that judge a surrogate. Each set is solved when it is first asked for. */
@FunctionalInterface
public interface References {
    Reference solvedFor(Seeds.Use use);

    /** What errors are estimated from. */
    default Reference check() {
        return solvedFor(Seeds.Use.CHECK);
    }

    /** What open settings are chosen on. */
    default Reference tuning() {
        return solvedFor(Seeds.Use.TUNING);
    }
}
