package org.shockuq.run.work;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.CaseText;
import org.shockuq.output.Outputs;
import org.shockuq.spark.Message;

/** What is broadcast to a job's tasks: the text from which they rebuild the case, and a record of the job's own. */
public record TaskInput(CaseText text, String fingerprint, Message shared) {
    /** Rebuilds a case. It is sent with every task, so it must capture little. */
    @FunctionalInterface
    public interface CaseSource extends Serializable {
        Outputs outputsOf(CaseText text);
    }

    private record LastCase(String identity, Outputs outputs) {}

    /** The case that this JVM used last. It is kept because a field's eigenproblem can take longer than a task. */
    private static @Nullable LastCase last;

    /** In local mode the executors share the driver's JVM, and so its case. */
    TaskInput knowing(Outputs outputs) {
        synchronized (TaskInput.class) {
            last = new LastCase(fingerprint + text.settings(), outputs);
        }
        return this;
    }

    Outputs outputs(CaseSource source) {
        synchronized (TaskInput.class) {
            if (last == null || !last.identity.equals(fingerprint + text.settings())) {
                last = new LastCase(fingerprint + text.settings(), source.outputsOf(text));
            }
            return last.outputs;
        }
    }
}
