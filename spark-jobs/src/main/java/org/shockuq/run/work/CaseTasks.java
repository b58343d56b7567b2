package org.shockuq.run.work;

import java.io.Serializable;
import org.shockuq.output.Outputs;
import org.shockuq.spark.Tasks;

/** Runs tasks on the executors, each with the case and with one record that was broadcast. */
public record CaseTasks<S extends Record>(Tasks<TaskInput> tasks, TaskInput.CaseSource source) {
    /** All that it captures is sent with it, so it should capture little. */
    @FunctionalInterface
    public interface CaseTask<S, R> extends Serializable {
        R run(Outputs outputs, S shared, int index);
    }

    /** The same task in the form that {@link #tasks} takes. */
    public <R> Tasks.NumberedTask<TaskInput, R> bound(CaseTask<S, R> task) {
        TaskInput.CaseSource sent = source;
        return (input, index) -> task.run(input.outputs(sent), input.shared().open(), index);
    }
}
