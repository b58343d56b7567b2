package org.shockuq.method.surrogate;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.ChaosSeries;
import org.shockuq.model.Solutions;
import org.shockuq.model.Workers;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.surrogate.line.Snapshot;
import org.shockuq.surrogate.line.SnapshotEvaluator;
import org.shockuq.surrogate.line.SurrogatePipeline;
import org.shockuq.verify.Reference;

/**
 * The surrogate of a line.
 *
 * @param snapshots one per output time
 * @param quantityParts they give the {@link QuantityValues} in turn; a first time has one for each of its layers
 */
public record LineSurrogate(List<Snapshot> snapshots, List<ChaosSeries> quantityParts) implements Surrogate {
    /** With no quantities yet. */
    public LineSurrogate(List<Snapshot> snapshots) {
        this(snapshots, List.of());
    }

    /** From a solution at the nodes, with a reprojection that leaves nothing open, or with none. */
    public static LineSurrogate untuned(
            Problem problem, @Nullable ReprojectionSettings settings, NodeSolution solution) {
        Supplier<Reference> none = () -> {
            throw new IllegalArgumentException("open settings need a reference");
        };
        return new LineSurrogate(new SurrogatePipeline(problem, Workers.local(problem), settings, none)
                .build(solution)
                .last());
    }

    @Override
    public Ensemble states(Problem problem) {
        List<SnapshotEvaluator> evaluators = snapshots.stream()
                .map(snapshot -> new SnapshotEvaluator(problem, snapshot))
                .toList();
        double[] times = problem.times();
        return (inputs, solutions) -> IntStream.range(0, evaluators.size())
                .forEach(time -> evaluators.get(time).evaluate(inputs, (state, sample) -> {
                    Solutions.requireDrawn(problem, state, sample, times[time]);
                    System.arraycopy(
                            state, 0, solutions[sample], problem.shape().start(time, 0), state.length);
                }));
    }

    @Override
    public Ensemble quantities(Problem problem) {
        List<UnaryOperator<double[]>> evaluators = quantityParts.stream()
                .map(part -> part.evaluator(problem.inputs()))
                .toList();
        return QuantityValues.keepingSigns(problem, (inputs, solutions) -> {
            for (int sample = 0; sample < inputs.length; sample++) {
                int at = problem.shape().size();
                for (UnaryOperator<double[]> evaluator : evaluators) {
                    double[] values = evaluator.apply(inputs[sample]);
                    System.arraycopy(values, 0, solutions[sample], at, values.length);
                    at += values.length;
                }
            }
        });
    }
}
