package org.shockuq.surrogate.line;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.equation.Medium;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Reference;
import org.shockuq.verify.Score;

/** Scores snapshots of one output time against the truth. Not thread-safe. */
final class TuningSet {
    private final Problem problem;
    private final int time;
    private final ReportedVariables checked;
    private final Solutions solves;
    private final Solutions truth;
    private final Solutions drawn;
    private final double[][] limits;

    TuningSet(Problem problem, Reference reference, int time) {
        Solutions conserved = reference.solves().at(time);
        this.problem = problem;
        this.time = time;
        this.checked = new ReportedVariables(problem, reference.variables());
        this.solves = checked.ofStates(conserved, time);
        this.truth = reference.truth().at(time);
        this.drawn = conserved.map(conserved.shape(), sample -> new double[problem.stateSize()]);
        this.limits = IntStream.range(0, problem.medium().has(Medium.BED) ? 0 : problem.variables())
                .mapToObj(variable -> sharedEnds(conserved, variable))
                .toArray(double[][]::new);
    }

    /** Each variable's floor and ceiling: an extreme that all the full solves share, such as a state at rest. Levels over a bed have none. */
    double[][] limits() {
        return limits;
    }

    private static double[] sharedEnds(Solutions solves, int variable) {
        List<DoubleSummaryStatistics> ranges = Arrays.stream(solves.values())
                .map(state -> Arrays.stream(solves.shape().variable(state, 0, variable))
                        .summaryStatistics())
                .toList();
        DoubleSummaryStatistics least =
                ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).summaryStatistics();
        DoubleSummaryStatistics most =
                ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).summaryStatistics();
        double slack = 1e-9 * (most.getMax() - least.getMin());
        return new double[] {
            least.getMax() - least.getMin() < slack ? least.getMin() : -Double.MAX_VALUE,
            most.getMax() - most.getMin() < slack ? most.getMax() : Double.MAX_VALUE
        };
    }

    /** The {@link Score#value}; infinite if a reported variable has no value in one of its realisations. */
    double score(Snapshot snapshot) {
        new SnapshotEvaluator(problem, snapshot)
                .evaluate(
                        drawn.points(),
                        (state, sample) -> System.arraycopy(state, 0, drawn.values()[sample], 0, state.length));
        try {
            return Score.of(new Comparison(
                            checked.ofStates(drawn, time),
                            solves,
                            truth,
                            problem.grid().cells()))
                    .value();
        } catch (SolveFailure undefined) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
