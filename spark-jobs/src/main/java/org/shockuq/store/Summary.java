package org.shockuq.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;

/**
 * The content of summary.json. It is written last, and lists every other result file.
 *
 * @param fingerprint that of the case, which a run that extends this one must share
 * @param kernels {@code vector} or {@code plain}, for the driver and for the executors
 * @param samples the number drawn from each method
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
        Map<String, String> files) {
    /** The format that this version writes. */
    public static final int FORMAT = 1;

    /** The file's name. */
    public static final String FILE = "summary.json";

    /**
     * One method's entry.
     *
     * @param estimatedL1Error a surrogate's error against full solves at fresh inputs
     * @param errors against each reference method, on the same inputs
     */
    public record MethodSummary(
            Cost cost,
            @Nullable Double estimatedL1Error,
            Map<String, @Nullable Double> estimatedL1ErrorByVariable,
            @Nullable Double estimatedVariation,
            @Nullable Double largestMeanStderr,
            Map<String, Errors> errors,
            Details details,
            List<String> notes,
            List<String> warnings) {}

    /** CPU seconds, summed over the driver and the executors. */
    public record Cost(
            double cpuSeconds,
            double solveSeconds,
            double reprojectionSeconds,
            double checkSeconds,
            double samplingSeconds) {
        public static Cost of(double solve, double reprojection, double check, double sampling) {
            return new Cost(solve + reprojection + check + sampling, solve, reprojection, check, sampling);
        }
    }

    /** The measures of {@link org.shockuq.statistics.Discrepancy}; null where the reference is zero. */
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
