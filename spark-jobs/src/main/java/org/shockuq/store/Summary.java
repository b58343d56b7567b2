package org.shockuq.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;

/**
 * The content of summary.json. It is written last, and lists every other result file.
 *
 * @param fingerprint that of the case, which a run that extends this one must share
 * @param kernels {@code vector} or {@code plain}, for the driver and for the executors
 * @param samples the number drawn from each method
 * @param estimate null if the run has no error estimates
 * @param failures the message of each method that failed, and so has no results; see {@link #failed}
 * @param files each file's CRC-32C in hexadecimal; empty for a Parquet file
 */
public record Summary(
        int formatVersion,
        Map<String, String> versions,
        String title,
        String fingerprint,
        long seed,
        Map<String, String> kernels,
        long samplesRequested,
        long samples,
        double wallSeconds,
        Map<String, MethodSummary> methods,
        @Nullable EstimateSolves estimate,
        @Nullable Map<String, String> failures,
        Map<String, String> files) {
    /** The format that this version writes. */
    public static final int FORMAT = 1;

    /** The key under {@code versions} of the number that rises whenever a computed value changes. Early runs lack it. */
    public static final String NUMERICS = "numerics";

    /** The file's name. */
    public static final String FILE = "summary.json";

    /**
     * One method's entry.
     *
     * @param estimatedL1Error a surrogate's error against full solves at fresh inputs
     * @param estimatedTotalL1Error against the true solution, over the reported variables
     * @param errorBudget by reported variable
     * @param spendNextOn the largest part in that budget: grid, surrogate or sampling
     * @param errors against each reference method, on the same inputs
     */
    public record MethodSummary(
            Cost cost,
            @Nullable Double estimatedL1Error,
            Map<String, @Nullable Double> estimatedL1ErrorByVariable,
            @Nullable Double estimatedVariation,
            @Nullable Double largestMeanStderr,
            @Nullable Double estimatedTotalL1Error,
            @Nullable Map<String, Budget> errorBudget,
            @Nullable String spendNextOn,
            Map<String, Errors> errors,
            Details details,
            List<String> notes,
            List<String> warnings) {}

    /** CPU seconds, summed over the driver and the executors; and the scheme's work in full solves, which early runs lack. */
    public record Cost(
            double cpuSeconds,
            double solveSeconds,
            double reprojectionSeconds,
            double checkSeconds,
            double samplingSeconds,
            @Nullable Double fullSolves) {
        public static Cost of(double solve, double reprojection, double check, double sampling) {
            return new Cost(solve + reprojection + check + sampling, solve, reprojection, check, sampling, null);
        }

        /** For costs whose full solves are counted. */
        public Cost plus(Cost other) {
            return of(
                            solveSeconds + other.solveSeconds,
                            reprojectionSeconds + other.reprojectionSeconds,
                            checkSeconds + other.checkSeconds,
                            samplingSeconds + other.samplingSeconds)
                    .withFullSolves(Objects.requireNonNull(fullSolves) + Objects.requireNonNull(other.fullSolves));
        }

        public Cost withSampling(double seconds) {
            return of(solveSeconds, reprojectionSeconds, checkSeconds, seconds).withFullSolves(fullSolves);
        }

        public Cost withFullSolves(@Nullable Double count) {
            return new Cost(cpuSeconds, solveSeconds, reprojectionSeconds, checkSeconds, samplingSeconds, count);
        }
    }

    /** The solves behind the error estimates: at so many inputs, on grids up to {@code refinement} times as fine. */
    public record EstimateSolves(int solves, int refinement, double fullSolves, double cpuSeconds) {}

    /** One variable's estimated relative errors: of its realisations in L1, of its mean and of its variance. */
    public record Budget(@Nullable Double totalL1, Parts mean, Parts variance) {}

    /** Null stands for a part that is unknown. */
    public record Parts(
            @Nullable Double grid,
            @Nullable Double surrogate,
            @Nullable Double sampling) {
        /** Those that are known. */
        public Map<String, Double> byName() {
            Map<String, Double> known = new LinkedHashMap<>();
            Optional.ofNullable(grid).ifPresent(share -> known.put("grid", share));
            Optional.ofNullable(surrogate).ifPresent(share -> known.put("surrogate", share));
            Optional.ofNullable(sampling).ifPresent(share -> known.put("sampling", share));
            return known;
        }
    }

    public Map<String, String> failed() {
        return failures == null ? Map.of() : failures;
    }

    /** The measures of {@link org.shockuq.verify.Discrepancy}; null where the reference is zero. */
    public record Errors(
            @Nullable Double l1,
            @Nullable Double atShock,
            @Nullable Double variation,
            Map<String, @Nullable Double> l1ByVariable) {
        public static final Errors NONE = new Errors(null, null, null, Map.of());
    }

    public MethodSummary of(Result result) {
        return Objects.requireNonNull(methods.get(result.label()), result.label());
    }

    /** A record of what a method chose. Its components are keys of format 1, so they are never renamed. */
    public interface Detail {}

    /** The components of all a method's {@link Detail} records, as one JSON object. */
    public record Details(@JsonValue ObjectNode json) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        public Details {}

        public static Details of(List<Detail> parts) {
            ObjectNode json = Json.MAPPER.createObjectNode();
            parts.forEach(part -> json.setAll(Json.MAPPER.<ObjectNode>valueToTree(part)));
            return new Details(json);
        }

        /** One of the records. */
        public <T extends Detail> T as(Class<T> type) {
            return Json.MAPPER.convertValue(json, type);
        }
    }
}
