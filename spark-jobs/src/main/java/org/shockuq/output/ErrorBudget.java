package org.shockuq.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Shape;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Reference;

/** Splits the errors of one result's means and variances into the grid's, the surrogate's and the sampling's. */
final class ErrorBudget {
    /** The mean size of a normal error, over its standard deviation. */
    private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);

    /** Fewer solves than this say nothing of a variance's error. */
    private static final int FEWEST_SOLVES = 8;

    /** Errors below this are not worth spending on. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final double POOR_MEAN = 0.1;
    private static final double POOR_VARIANCE = 0.5;

    private final double total;
    private final Map<String, Summary.Budget> byVariable = new LinkedHashMap<>();

    ErrorBudget(Findings findings, Reference reference, Comparison comparison) {
        List<Comparison.Distances> sums = comparison.sums();
        List<Comparison.ErrorParts> means = comparison.meanErrors();
        List<Comparison.ErrorParts> variances = comparison.varianceErrors();
        boolean enough = reference.solves().points().length >= FEWEST_SOLVES;
        Shape shape = findings.runCase.shape();
        double[] errors = findings.statistic(Statistics.MEAN_ERROR);
        double[] variance = findings.statistic("variance");
        double[] kurtosis = findings.statistic("kurtosis");
        double[] known = findings.statistics.get(Statistics.VARIANCE_ERROR);
        this.total = reference.relativeError(sums);
        for (int variable = 0; variable < shape.variables(); variable++) {
            String name = reference.reported().get(variable);
            int checked = reference.variables().indexOf(name);
            Comparison.Distances distances = sums.get(checked);
            // A variance's standard error is √(kurtosis − 1) σ times the mean's. Where the kurtosis is unknown, it is a
            // normal law's.
            IntToDoubleFunction fromKurtosis = i ->
                    errors[i] * Math.sqrt(variance[i] * (Double.isNaN(kurtosis[i]) ? 2 : Math.max(0, kurtosis[i] - 1)));
            double ofVariance = shape.sum(variable, known != null ? i -> known[i] : fromKurtosis);
            Comparison.ErrorParts mean = means.get(checked);
            Comparison.ErrorParts spread = variances.get(checked);
            double size = Math.max(spread.size(), shape.sum(variable, i -> variance[i]));
            boolean certain = size <= Math.pow(NEGLIGIBLE * mean.size(), 2) || distances.spread() == 0;
            double meanSize = distances.spread() + distances.total() == 0 ? 0 : mean.size();
            byVariable.put(
                    name,
                    new Summary.Budget(
                            Json.finite(distances.relative(distances.total())),
                            parts(mean, shape.sum(variable, i -> errors[i]), meanSize, true),
                            parts(spread, ofVariance, certain ? 0 : size, enough)));
        }
    }

    /** A statistic of size 0 has no relative error. */
    private static Summary.Parts parts(
            Comparison.ErrorParts split, double standardErrors, double size, boolean enough) {
        return size == 0
                ? new Summary.Parts(null, null, null)
                : new Summary.Parts(
                        enough ? Json.finite(split.grid() / size) : null,
                        enough ? Json.finite(split.surrogate() / size) : null,
                        Json.finite(MEAN_SIZE * standardErrors / size));
    }

    @Nullable
    Double total() {
        return Json.finite(total);
    }

    Map<String, Summary.Budget> byVariable() {
        return byVariable;
    }

    /** Given where the grid alone makes a mean or a variance of little use. */
    Optional<String> warning(String label) {
        BiFunction<String, Double, String> words =
                (statistic, share) -> label + " has too few cells for this case: through the grid alone, the "
                        + statistic + " is about " + Numbers.percent(share) + " off. Raise domain.cells.";
        return byVariable.entrySet().stream()
                .flatMap(entry -> Stream.of(
                        Optional.ofNullable(entry.getValue().mean().grid())
                                .filter(share -> share > POOR_MEAN)
                                .map(share -> words.apply("mean of " + entry.getKey(), share)),
                        Optional.ofNullable(entry.getValue().variance().grid())
                                .filter(share -> share > POOR_VARIANCE)
                                .map(share -> words.apply("variance of " + entry.getKey(), share))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The name of the part with the largest error in any mean or variance whose parts are all known. */
    Optional<String> largestPart() {
        return byVariable.values().stream()
                .flatMap(budget -> Stream.of(budget.mean(), budget.variance()))
                .filter(parts -> parts.grid() != null)
                .flatMap(parts -> parts.byName().entrySet().stream())
                .filter(part -> part.getValue() > NEGLIGIBLE)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
