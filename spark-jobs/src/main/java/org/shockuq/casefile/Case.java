package org.shockuq.casefile;

import java.util.List;
import java.util.Optional;
import org.shockuq.data.Crs;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Marginal;

/**
 * What a valid case states for all its methods and outputs.
 *
 * @param crs that of its coordinates, if they are on a map
 * @param inMetres whether it is shallow water on the earth, and so in metres and seconds
 * @param warnings of what reading it and its files has found
 * @param variables those that are reported
 * @param answers the final result of each method
 * @param results the answers, and the stages before them that are published too
 */
public record Case(
        String title,
        Problem problem,
        Optional<Crs> crs,
        boolean inMetres,
        List<Observations> observations,
        List<String> warnings,
        long seed,
        Sampling sampling,
        EstimateSettings estimate,
        List<String> variables,
        List<Result> answers,
        List<Result> results) {
    /**
     * The inputs at which every method is sampled.
     *
     * @param samples their number; with a tolerance, the most that may be drawn
     * @param tolerance the largest standard error of the mean at which to stop, or 0
     * @param quantity the one whose mean that is; empty for the reported variables
     */
    public record Sampling(
            long samples, Sampler.Kind sampler, double tolerance, String quantity, boolean saveSamples) {}

    /**
     * The solves from which errors are estimated; 0 leaves a value to be chosen.
     *
     * @param refinement the finest grid's cells over the case's along an axis
     */
    public record EstimateSettings(int solves, int refinement) {
        public static final int MAX_SOLVES = 4096;
    }

    public Sampler sampler() {
        return problem.sampler(sampling.sampler, seed);
    }

    /** The shape of a realisation in the reported variables. */
    public Shape shape() {
        return new Shape(
                problem.shape().times(), variables.size(), problem.shape().cells());
    }

    /** All the reported values of a realisation: those of its {@link #shape}, and then its quantities. */
    public int size() {
        return shape().size() + problem.quantities().size();
    }

    /** One sample of every result that has realisations. */
    public double sampleBytes() {
        return (double) Double.BYTES * size() * sampled().size();
    }

    /** Where a quantity begins among them. */
    public int start(Quantities.Slot slot) {
        return shape().size() + slot.start();
    }

    /** The quantity that a reported value belongs to, if any. */
    public Optional<Quantities.Slot> quantityAt(int index) {
        return index < shape().size() ? Optional.empty() : problem.quantities().holding(index - shape().size());
    }

    /** A reported value's distribution among the samples in which it exists. */
    public Optional<Marginal> existing(int index, Marginal all) {
        return quantityAt(index)
                .filter(Quantities.Slot::mayBeAbsent)
                .map(slot -> all.without(slot.absent()))
                .orElse(Optional.of(all));
    }

    /** The answer that a result is, or is a stage of. */
    public Result answerOf(Result result) {
        return results.stream()
                .dropWhile(other -> !other.equals(result))
                .filter(answers::contains)
                .findFirst()
                .orElseThrow();
    }

    /** The results that have realisations. */
    public List<Result> sampled() {
        return results.stream().filter(Result::isSampled).toList();
    }

    /** The answer that a report puts first: the first that has realisations, if any has. */
    public Result leading() {
        return answers.stream().filter(Result::isSampled).findFirst().orElse(answers.get(0));
    }
}
