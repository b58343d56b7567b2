package org.shockuq.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Tally;
import org.shockuq.store.RunWriter;

/** A case with all its outputs. It is what a task needs in order to accumulate samples. */
public record Outputs(Case runCase, List<Output> all) {
    /** What they accumulate for a result; {@code kind} is {@link Output#sums}, for example. */
    public <T> Map<String, T> accumulated(Result result, BiFunction<Output, Result, Map<String, T>> kind) {
        return all.stream()
                .filter(output -> output.covers(result))
                .flatMap(output -> kind.apply(output, result).entrySet().stream())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public Map<String, double[]> sums(Result result, Output.Block block) {
        Map<String, double[]> sums = new HashMap<>();
        accumulated(result, Output::sums)
                .forEach((name, sum) -> sums.put(
                        name, Arrays.copyOf(sum.apply(block), block.values().values()[0].length)));
        return sums;
    }

    /** What they write from; {@code place} gives each column's index among the reported values, or −1. */
    public Samples.Digest digest(Result result, Tally tally, IntUnaryOperator place) {
        Map<Integer, Marginal> marginals = IntStream.range(0, tally.columns())
                .filter(column -> place.applyAsInt(column) >= 0
                        && all.stream().anyMatch(output -> output.probes(place.applyAsInt(column))))
                .boxed()
                .collect(Collectors.toMap(column -> column, tally::marginal));
        return new Samples.Digest(
                accumulated(result, (output, covered) -> output.totals(covered, tally, place)), marginals);
    }

    public int sketchRows() {
        return all.stream().mapToInt(Output::sketchRows).max().orElseThrow();
    }

    public List<Event> events() {
        return all.stream().flatMap(output -> output.events().stream()).toList();
    }

    /** Stages all the files of one result. */
    public ResultWriter.Written write(Findings findings, RunWriter writer) {
        ResultWriter files = new ResultWriter(findings, writer);
        MethodResult.Estimated estimated = findings.built.estimated();
        for (Output output : all) {
            if (estimated != null) {
                output.writeEstimated(findings, estimated, files);
            } else if (output.covers(findings.result)) {
                output.write(findings, files);
            }
        }
        if (findings.built.model() instanceof Surrogate surrogate) {
            writer.stage(findings.result, surrogate);
        }
        return files.finish();
    }
}
