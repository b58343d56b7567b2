package org.shockuq.run;

import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.CaseText;
import org.shockuq.spark.Message;

/** What is broadcast to a job's tasks: the text from which they rebuild the plan, and a record of the job's own. */
record TaskInput(CaseText text, String fingerprint, Message shared) {
    /** The plan that this JVM used last. It is kept because a field's eigenproblem can take longer than a task. */
    private static @Nullable Plan last;

    /** In local mode the executors share the driver's JVM, and so its plan. */
    static synchronized TaskInput of(Plan plan, Record shared) {
        last = plan;
        return new TaskInput(plan.text(), plan.fingerprint(), new Message(shared));
    }

    Plan plan(Catalogue catalogue) {
        synchronized (TaskInput.class) {
            if (last == null
                    || !last.fingerprint().equals(fingerprint)
                    || !last.text().settings().equals(text.settings())) {
                Plan read = catalogue.read(text);
                // A run that has dropped a method keeps its fingerprint.
                last = new Plan(catalogue, text, fingerprint, read.runCase(), read.known(), read.outputs());
            }
            return last;
        }
    }
}
