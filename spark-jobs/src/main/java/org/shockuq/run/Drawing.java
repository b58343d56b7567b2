package org.shockuq.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Result;
import org.shockuq.math.Simd;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.output.Output;
import org.shockuq.output.Samples.Chunk;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Tally;
import org.shockuq.store.MethodFailure;

/** Draws samples from every result at the same inputs, on one thread. */
final class Drawing {
    /** Each sampled result's surrogate, if it has one, and the fit of its quantities. */
    record Sources(List<@Nullable Surrogate> surrogates, List<QuantityFit> quantities) {}

    /**
     * Consecutive samples, which the next draw overwrites.
     *
     * @param rest for each sampled result in turn, what it keeps beside its tally
     */
    record Batch(Map<Result, Solutions> values, List<Chunk> rest) {}

    /** One sampled result, with room for its solutions. */
    private record Source(
            Result result, Ensemble ensemble, double[][] buffer, Map<String, Function<Output.Draw, SampleRows>> rows) {}

    private final Plan plan;
    private final Problem problem;
    private final Sampler sampler;
    private final ReportedVariables reported;
    private final List<Source> sources = new ArrayList<>();

    /** For up to {@code most} samples at a time. */
    Drawing(Plan plan, Sources shared, int most) {
        this.plan = plan;
        this.problem = plan.runCase().problem();
        this.sampler = plan.runCase().sampler();
        this.reported = new ReportedVariables(problem, plan.runCase().variables());
        for (Result result : plan.runCase().sampled()) {
            Ensemble ensemble =
                    plan.ensemble(result, shared.surrogates.get(sources.size()), shared.quantities.get(sources.size()));
            double[][] buffer = new double[most][problem.solutionSize()];
            sources.add(new Source(result, ensemble, buffer, plan.accumulated(result, Output::rows)));
        }
    }

    /** Samples [first, end); {@code files} are the Parquet files that they add to the results. */
    Batch draw(long first, long end, List<String> files) {
        double[][] points = sampler.points(first, (int) (end - first));
        Batch batch = new Batch(new HashMap<>(), new ArrayList<>());
        for (Source source : sources) {
            double start = CpuClock.ofThisThread();
            Output.Draw draw =
                    MethodFailure.during(plan.methodOf(source.result).answer.label(), () -> {
                        Solutions conserved = new Solutions(
                                        problem.shape(), points, Arrays.copyOf(source.buffer, points.length))
                                .solvedBy(source.ensemble, problem, source.result.label(), first);
                        return new Output.Draw(first, reported.of(conserved), conserved);
                    });
            Map<String, SampleRows> rows = new HashMap<>();
            source.rows.forEach((name, kept) -> rows.put(name, kept.apply(draw)));
            batch.values.put(source.result, draw.values());
            batch.rest.add(new Chunk(
                    new Tally(plan.sketchRows(), List.of()),
                    rows,
                    CpuClock.ofThisThread() - start,
                    files,
                    Set.of(Simd.kernelName())));
        }
        return batch;
    }
}
