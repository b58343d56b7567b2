package org.shockuq.output;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.statistics.Wilson;
import org.shockuq.verify.QuantityErrors;
import org.shockuq.verify.QuantityGrids;

/** The errors of one result's quantities with the grid's and the fit's in them, as 95% intervals. NaN stands for one that is unknown. */
final class TotalErrors {
    /** The columns that quantities.csv gets from {@link #ofMean}. */
    static final List<String> COLUMNS =
            List.of("grid_error", "fit_error", "total_error", "probability_lower", "probability_upper");

    private final Findings findings;
    private final Optional<QuantityErrors> errors;

    TotalErrors(Findings findings) {
        Problem problem = findings.runCase.problem();
        this.findings = findings;
        this.errors = findings.run
                .grids()
                .get()
                .filter(grids -> grids.levels().size() > 1)
                .map(grids -> new QuantityErrors(
                        problem,
                        grids,
                        drawn(problem, grids),
                        findings.result.provenance() != Result.Provenance.EXACT));
    }

    private double[][] drawn(Problem problem, QuantityGrids grids) {
        if (!findings.result.isSurrogate() && findings.result.provenance() != Result.Provenance.EXACT) {
            return grids.levels().get(grids.caseLevel());
        }
        Ensemble ensemble = findings.model().quantities(problem);
        return QuantityGrids.partOf(
                problem, Solutions.of(ensemble, problem, grids.points(), findings.result.label(), 0));
    }

    Optional<QuantityErrors.Value> of(Quantities.Slot slot, int entry) {
        return errors.map(all -> all.of(slot, entry));
    }

    double ofGrid(Quantities.Slot slot, int entry) {
        return of(slot, entry).map(QuantityErrors.Value::grid).orElse(Double.NaN);
    }

    /** The values of the {@link #COLUMNS}. A bias is no random error, so it adds to the sampling's in full. */
    List<Double> ofMean(Quantities.Slot slot, int entry) {
        Estimates estimates = findings.estimates;
        Estimates.Estimate estimate = estimates.of(slot, entry);
        Optional<QuantityErrors.Value> value = of(slot, entry);
        boolean known = !Double.isNaN(estimate.mean());
        double grid = value.filter(any -> known).map(QuantityErrors.Value::grid).orElse(Double.NaN);
        double fit = value.filter(any -> known).map(QuantityErrors.Value::fit).orElse(Double.NaN);
        List<Double> existence = slot.mayBeAbsent()
                ? widened(
                        estimate.probability(),
                        value.map(found -> found.ofExistence(estimate.probability())),
                        share -> estimates.existence(slot, entry, share, findings.solves()))
                : List.of(1.0, 1.0);
        return List.of(
                grid,
                fit,
                Math.max(estimates.halfWidth(slot, entry), ofCondition(slot, estimate.mean())) + grid + fit,
                existence.get(0),
                existence.get(1));
    }

    /** The mean of a quantity that is 1 or 0 is a chance, which is uncertain even if all the samples agree. */
    private double ofCondition(Quantities.Slot slot, double mean) {
        boolean isChance = slot.quantity().isCondition()
                && findings.runCase.problem().inputs().varying().length > 0;
        return isChance && (mean == 0 || mean == 1) && findings.solves() > 0
                ? Wilson.of(0, (double) findings.solves()).upper()
                : 0;
    }

    /** The total interval of the chance of exceeding a level; {@code sampling} gives the interval of any share from sampling alone. */
    List<Double> ofChance(
            Quantities.Slot slot, int entry, double level, double chance, DoubleFunction<Wilson> sampling) {
        Estimates.Estimate estimate = findings.estimates.of(slot, entry);
        DoubleBinaryOperator shares = QuantitySamples.of(findings, slot, entry)
                .<DoubleBinaryOperator>map(values ->
                        (from, to) -> Doubles.mean(values.length, k -> values[k] > from && values[k] <= to ? 1 : 0))
                .orElseGet(() -> {
                    DoubleBinaryOperator normal = QuantityErrors.normalShares(estimate.mean(), estimate.variance());
                    return (from, to) ->
                            Double.isNaN(estimate.mean()) ? 0 : estimate.probability() * normal.applyAsDouble(from, to);
                });
        return widened(chance, of(slot, entry).map(value -> value.ofChance(level, chance, shares)), sampling);
    }

    static List<Double> widened(double chance, Optional<QuantityErrors.Slack> slack, DoubleFunction<Wilson> sampling) {
        if (slack.isEmpty()) {
            return List.of(Double.NaN, Double.NaN);
        }
        Wilson sampled = sampling.apply(chance);
        Wilson below = sampling.apply(Math.max(0, chance - slack.get().down()));
        Wilson above = sampling.apply(Math.min(1, chance + slack.get().up()));
        return List.of(Math.min(sampled.lower(), below.lower()), Math.max(sampled.upper(), above.upper()));
    }
}
