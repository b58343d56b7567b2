package org.shockuq.report;

import java.util.HashMap;
import java.util.Map;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.store.ResultFile;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** A run whose CSV files are each parsed once. */
final class RunRows {
    private final RunFolder folder;
    private final Case runCase;
    private final Map<String, Rows> parsed = new HashMap<>();

    RunRows(RunFolder folder) {
        this.folder = folder;
        this.runCase = folder.runCase();
    }

    Case runCase() {
        return runCase;
    }

    Summary summary() {
        return folder.summary();
    }

    Rows rows(Method method, ResultFile file) {
        return parsed.computeIfAbsent(file.path(method), path -> folder.rows(method, file));
    }
}
