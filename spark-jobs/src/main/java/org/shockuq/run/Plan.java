package org.shockuq.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Result;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.output.Output;
import org.shockuq.output.Samples;
import org.shockuq.problem.Ensemble;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Tally;

/**
 * A valid case with its methods and outputs: all that a run needs.
 *
 * @param known every method of the catalogue, with the case's settings for it
 */
public record Plan(
        Catalogue catalogue,
        CaseText text,
        String fingerprint,
        Case runCase,
        List<Method> known,
        List<Output> outputs) {
    /** The methods that the case lists. */
    public List<Method> methods() {
        return known.stream()
                .filter(method -> runCase.answers().contains(method.answer))
                .toList();
    }

    /** The same case without some of its methods. It keeps its fingerprint, since it belongs to the same run. */
    public Plan without(Set<String> dropped) {
        if (dropped.isEmpty()) {
            return this;
        }
        List<String> kept = runCase.answers().stream()
                .map(Result::label)
                .filter(label -> !dropped.contains(label))
                .toList();
        boolean onLine = !runCase.problem().domain().isPlane();
        // Two keys need some method, and go with it.
        String settings = text.settings() + "methods = " + kept + "\n"
                + (kept.contains(MonteCarloMethod.MC.label()) ? "" : "mc.save-samples = false\n")
                + (runCase.answers().stream()
                                .anyMatch(answer -> kept.contains(answer.label())
                                        && (answer.isSurrogate()
                                                || (answer.kind() == Result.Kind.FULL_SOLVES && onLine)))
                        ? ""
                        : "output.sobol = auto\n");
        Plan fewer = catalogue.read(new CaseText(settings, text.files(), text.beforeSites()));
        return new Plan(
                catalogue,
                new CaseText(settings, text.files(), text.beforeSites()),
                fingerprint,
                fewer.runCase,
                fewer.known,
                fewer.outputs);
    }

    boolean buildsSurrogate() {
        return methods().stream().anyMatch(Method::buildsSurrogate);
    }

    Method methodOf(Result result) {
        Stream<Method> owners = known.stream().filter(method -> method.results.contains(result));
        return owners.findFirst().orElseThrow();
    }

    /** A result's realisations for one thread: a surrogate's from that surrogate, any other from its method. */
    public Ensemble ensemble(Result result, @Nullable Surrogate surrogate, QuantityFit quantities) {
        return result.isSurrogate()
                ? quantities.after(
                        Objects.requireNonNull(surrogate, "not built").ensemble(runCase.problem()), runCase.problem())
                : methodOf(result).ensemble(runCase.problem());
    }

    /** What the outputs accumulate for a result; {@code kind} is {@link Output#sums}, for example. */
    <T> Map<String, T> accumulated(Result result, BiFunction<Output, Result, Map<String, T>> kind) {
        return outputs.stream()
                .filter(output -> output.covers(result))
                .flatMap(output -> kind.apply(output, result).entrySet().stream())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    Map<String, double[]> sums(Result result, Output.Block block) {
        Map<String, double[]> sums = new HashMap<>();
        accumulated(result, Output::sums)
                .forEach((name, sum) -> sums.put(
                        name, Arrays.copyOf(sum.apply(block), block.values().values()[0].length)));
        return sums;
    }

    /** What the outputs write from; {@code place} gives each column's index among the reported values, or −1. */
    Samples.Digest digest(Result result, Tally tally, IntUnaryOperator place) {
        Map<Integer, Marginal> marginals = IntStream.range(0, tally.columns())
                .filter(column -> place.applyAsInt(column) >= 0
                        && outputs.stream().anyMatch(output -> output.probes(place.applyAsInt(column))))
                .boxed()
                .collect(Collectors.toMap(column -> column, tally::marginal));
        return new Samples.Digest(accumulated(result, (output, own) -> output.totals(own, tally, place)), marginals);
    }

    int sketchRows() {
        return outputs.stream().mapToInt(Output::sketchRows).max().orElseThrow();
    }
}
