package org.shockuq.run.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.shockuq.casefile.Result;
import org.shockuq.math.Simd;
import org.shockuq.model.Model;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.output.Output;
import org.shockuq.output.Outputs;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;
import org.shockuq.run.work.CpuClock;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Tally;
import org.shockuq.store.MethodFailure;

/** Draws samples from every result at the same inputs, on one thread. */
public final class Drawing {

    /** One for each sampled result. */
    public record Models(List<Model> all) {}

    /**
     * Consecutive samples, which the next draw overwrites.
     *
     * @param rest for each sampled result in turn, what it keeps beside its tally
     */
    record DrawnSamples(Map<Result, Solutions> values, List<Chunk> rest) {}

    /** One sampled result, with room for its solutions. */
    private record Sampleable(
            Result result, Ensemble ensemble, double[][] buffer, Map<String, Function<Output.Draw, SampleRows>> rows) {}

    private final Outputs outputs;
    private final Problem problem;
    private final Sampler sampler;
    private final ReportedVariables reported;
    private final List<Sampleable> sources = new ArrayList<>();

    /** For up to {@code most} samples at a time. */
    Drawing(Outputs outputs, Models models, int most) {
        this.outputs = outputs;
        this.problem = outputs.runCase().problem();
        this.sampler = outputs.runCase().sampler();
        this.reported = new ReportedVariables(problem, outputs.runCase().variables());
        for (Result result : outputs.runCase().sampled()) {
            Ensemble ensemble = models.all.get(sources.size()).ensemble(problem);
            double[][] buffer = new double[most][problem.solutionSize()];
            sources.add(new Sampleable(result, ensemble, buffer, outputs.accumulated(result, Output::rows)));
        }
    }

    /** Samples [first, end); {@code files} are the Parquet files that they add to the results. */
    DrawnSamples draw(long first, long end, List<String> files) {
        double[][] points = sampler.points(first, (int) (end - first));
        DrawnSamples batch = new DrawnSamples(new HashMap<>(), new ArrayList<>());
        for (Sampleable source : sources) {
            double start = CpuClock.ofThisThread();
            String method = outputs.runCase().answerOf(source.result).label();
            Output.Draw draw = MethodFailure.during(method, () -> {
                Solutions conserved = new Solutions(
                                problem.shape(), points, Arrays.copyOf(source.buffer, points.length))
                        .solvedBy(source.ensemble, problem, source.result.label(), first);
                return new Output.Draw(first, reported.of(conserved), conserved);
            });
            Map<String, SampleRows> rows = new HashMap<>();
            source.rows.forEach((name, kept) -> rows.put(name, kept.apply(draw)));
            batch.values.put(source.result, draw.values());
            batch.rest.add(new Chunk(
                    new Tally(outputs.sketchRows(), List.of()),
                    rows,
                    CpuClock.ofThisThread() - start,
                    files,
                    Set.of(Simd.kernelName())));
        }
        return batch;
    }
}
