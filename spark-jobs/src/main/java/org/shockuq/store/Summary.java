package org.shockuq.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of summary.json. It is written last, and lists every other result file.
 *
 * @param fingerprint that of the case; see {@link CaseText#fingerprint}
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
     * @param details what the method chose
     */
    public record MethodSummary(
            Cost cost,
            @Nullable Double estimatedL1Error,
            Map<String, @Nullable Double> estimatedL1ErrorByVariable,
            @Nullable Double estimatedVariation,
            @Nullable Double largestMeanStderr,
            Map<String, Errors> errors,
            Map<String, Object> details,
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

    /** The measures of {@link Discrepancy}; null where the reference is zero. */
    public record Errors(
            @Nullable Double l1,
            @Nullable Double atShock,
            @Nullable Double variation,
            Map<String, @Nullable Double> l1ByVariable) {}

    Summary withFiles(Map<String, String> listed) {
        return new Summary(
                formatVersion,
                versions,
                title,
                fingerprint,
                seed,
                kernels,
                samplesRequested,
                samples,
                wallSeconds,
                methods,
                listed);
    }
}
