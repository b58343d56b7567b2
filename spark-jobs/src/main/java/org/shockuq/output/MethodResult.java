package org.shockuq.output;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.model.Model;
import org.shockuq.statistics.WithErrors;
import org.shockuq.store.Summary;
import org.shockuq.verify.Comparison;

/**
 * What a method gives for one of its results: a model to be sampled, or else statistics that it has estimated.
 *
 * @param comparison a surrogate's realisations beside full solves and the truth
 * @param modes the solve behind it, if that has modes
 */
public record MethodResult(
        Result result,
        @Nullable Model model,
        @Nullable Estimated estimated,
        @Nullable Comparison comparison,
        Dbfe.@Nullable Evolution modes,
        Summary.Cost cost,
        Remarks remarks) {
    /**
     * Statistics with no samples behind them, for each reported value.
     *
     * @param varianceError the variance's standard error, if it is known
     * @param replaced the values whose variance comes from a second estimator, if the method has one
     * @param chances those of the outputs' {@link Output#events}, if the method estimates chances
     * @param solves the independent ones, which bound the chance of what none of them shows
     */
    public record Estimated(
            WithErrors mean,
            double[] variance,
            double @Nullable [] varianceError,
            int @Nullable [] replaced,
            @Nullable Map<Event, WithErrors> chances,
            long solves) {}

    public static MethodResult of(Result result, Model model) {
        return new MethodResult(result, model, null, null, null, Summary.Cost.of(0, 0, 0, 0), Remarks.NONE);
    }

    public static MethodResult of(Result result, Estimated estimated, Summary.Cost cost, Remarks remarks) {
        return new MethodResult(result, null, estimated, null, null, cost, remarks);
    }

    /** The same with one more detail in summary.json. */
    public MethodResult with(Summary.Detail detail) {
        return new MethodResult(
                result,
                model,
                estimated,
                comparison,
                modes,
                cost,
                remarks.plus(new Remarks(List.of(detail), List.of(), List.of())));
    }

    public MethodResult withModes(Dbfe.Evolution solved) {
        return new MethodResult(result, model, estimated, comparison, solved, cost, remarks);
    }
}
