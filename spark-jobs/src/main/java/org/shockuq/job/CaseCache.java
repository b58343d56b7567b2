package org.shockuq.job;

import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;

/** Rebuilds a case once per executor, since a field's eigenproblem can take longer than a task. */
final class CaseCache {
    private static @Nullable Case last;

    private CaseCache() {}

    static synchronized Case get(CaseText text) {
        if (last == null
                || !last.text().settings().equals(text.settings())
                || !last.text().fingerprint().equals(text.fingerprint())) {
            last = Case.of(text);
        }
        return last;
    }

    /** In local mode the executors share the driver's JVM, and so its case. */
    static synchronized void offer(Case built) {
        last = built;
    }
}
