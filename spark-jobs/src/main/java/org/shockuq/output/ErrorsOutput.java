package org.shockuq.output;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.store.Json;
import org.shockuq.store.Summary;
import org.shockuq.verify.Discrepancy;

/** The summary's errors: surrogates against full solves, and all against the exact solution. */
interface ErrorsOutput extends Output {
    String NOTE =
            "L1 is the sum of |u − reference| over samples and cells, divided by that of |reference|; the local error is the same over two neighbouring cells. A variation above 1 means oscillation.";

    Case runCase();

    default List<Result> references(Result result) {
        Predicate<Result> full = other -> other.provenance() == Result.Provenance.FULL_SOLVES && result.isSurrogate();
        Predicate<Result> exact = other -> other.provenance() == Result.Provenance.EXACT && !other.equals(result);
        return runCase().results().stream().filter(full.or(exact)).toList();
    }

    @Override
    default boolean covers(Result result) {
        return runCase().sampled().size() > 1;
    }

    @Override
    default Map<String, Function<Block, double[]>> sums(Result result) {
        Map<String, Function<Block, double[]>> sums = new HashMap<>();

        if (!result.isSurrogate()) {
            sums.put("magnitudes", block -> Discrepancy.magnitudes(block.values()));
        }
        for (Result other : references(result)) {
            sums.put("from-" + other.label(), block -> Discrepancy.differences(block.values(), block.of(other)));
        }
        return sums;
    }

    /** Against one of its {@link #references}; {@code variation} gives a result's total variation. */
    default Discrepancy discrepancy(Findings findings, Result reference, Function<Samples, double[]> variation) {
        Samples theirs = Objects.requireNonNull(findings.run.samples().get(reference));
        return new Discrepancy(
                runCase().shape(),
                difference(findings, reference),
                theirs.total("magnitudes"),
                variation.apply(findings.samples()),
                variation.apply(theirs));
    }

    default double[] difference(Findings findings, Result reference) {
        return findings.samples().total("from-" + reference.label());
    }

    default Summary.Errors summary(Discrepancy error, double atShock) {
        return new Summary.Errors(
                Json.finite(error.l1()),
                Json.finite(atShock),
                Json.finite(error.variation()),
                byVariable(runCase().variables(), error::l1));
    }

    static Map<String, @Nullable Double> byVariable(List<String> variables, IntToDoubleFunction value) {
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        variables.forEach(variable -> values.put(variable, Json.finite(value.applyAsDouble(values.size()))));
        return values;
    }
}
