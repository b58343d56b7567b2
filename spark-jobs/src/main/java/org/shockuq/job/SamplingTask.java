package org.shockuq.job;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Method;
import org.shockuq.math.Simd;
import org.shockuq.method.analysis.Sightings;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Sketch;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;
import org.shockuq.store.SamplesParquet;

/** One executor task: draws a run of samples from every method at the same inputs, and tallies them. */
final class SamplingTask {
    /** Realisations that are kept to be shown. */
    static final int EXAMPLES = 6;

    /** A method that is sampled; only a surrogate needs more than the case. */
    record Source(Method method, @Nullable Surrogate surrogate) {}

    /** What all tasks share. */
    record Plan(CaseText text, List<Source> sources) {}

    private final Case runCase;
    private final Problem problem;
    private final Map<Method, Ensemble> ensembles = new EnumMap<>(Method.class);
    private final Map<Method, double[][]> buffers = new EnumMap<>(Method.class);
    private final Sampler sampler;
    private final ReportedVariables outputs;
    private final SumRows sumRows;
    private final int sketchRows;
    private final double[] leastScales;
    private final SortedMap<Integer, Strand> strands = new TreeMap<>();

    SamplingTask(Plan plan) {
        this.runCase = CaseCache.get(plan.text);
        this.problem = runCase.problem();
        plan.sources.forEach(
                source -> ensembles.put(source.method, Ensembles.of(problem, source.method, source.surrogate)));
        this.sampler = runCase.sampler();
        this.outputs = runCase.outputs();
        this.sumRows = new SumRows(runCase);
        this.sketchRows = Sketch.rowsFor(runCase.output().quantiles());
        this.leastScales = Sightings.leastScales(problem);
    }

    /** Samples [first, end), where {@code first} begins a block; {@code staging} is given if they are to be saved. */
    List<Strand> run(long first, long end, Optional<Folder> staging) {
        // A short last block has a file of its own, so that a longer run can replace it.
        long whole = end - end % Tally.BLOCK;
        for (long[] range : new long[][] {{first, whole}, {whole, end}}) {
            if (range[0] < range[1] && staging.isPresent()) {
                String path = SamplesParquet.path(range[0], range[1]);
                staging.get().write(path, out -> {
                    try (SamplesParquet parquet = new SamplesParquet(runCase, out)) {
                        for (long block = range[0]; block < range[1]; block += Tally.BLOCK) {
                            double[][] points = points(block, end);
                            parquet.add(
                                    block,
                                    points,
                                    Objects.requireNonNull(
                                            draw(block, points, block == range[0] ? List.of(path) : List.of())
                                                    .get(Method.MC)));
                        }
                    }
                });
            } else {
                for (long block = range[0]; block < range[1]; block += Tally.BLOCK) {
                    draw(block, points(block, end), List.of());
                }
            }
        }
        return List.copyOf(strands.values());
    }

    private double[][] points(long first, long end) {
        return sampler.points(first, (int) Math.min(Tally.BLOCK, end - first));
    }

    /** Draws and tallies one block, and returns each method's reported values. */
    private Map<Method, double[][]> draw(long first, double[][] points, List<String> files) {
        Map<Method, double[][]> block = new EnumMap<>(Method.class);
        int chunks = Tallies.chunksFor(runCase.shape().size());
        Map<Method, Double> seconds = new EnumMap<>(Method.class);
        ensembles.forEach((method, ensemble) -> {
            double start = CpuClock.ofThisThread();
            block.put(
                    method,
                    outputs.of(new Solutions(problem.shape(), points, solve(method, ensemble, first, points)))
                            .values());
            seconds.put(method, CpuClock.ofThisThread() - start);
        });
        int index = 0;
        for (Method method : ensembles.keySet()) {
            double start = CpuClock.ofThisThread() - Objects.requireNonNull(seconds.get(method));
            double[][] values = Objects.requireNonNull(block.get(method));
            double[][] sums = sumRows.of(method, block);
            for (int chunk = 0; chunk < chunks; chunk++) {
                Tally tally =
                        Tally.ofBlock(first, Tallies.slice(values, chunk), Tallies.slice(sums, chunk), sketchRows);
                strands.merge(
                        index + chunk,
                        new Strand(index + chunk, first, tally, Sightings.none(), List.of(), 0, List.of(), List.of()),
                        Strand::then);
            }
            int searched = method == Method.DBFE_RAW
                    ? 0
                    : (int) Math.max(0, Math.min(points.length, runCase.output().shockSamples() - first));
            Sightings sightings = Sightings.in(
                    problem, first, Arrays.copyOf(Objects.requireNonNull(buffers.get(method)), searched), leastScales);
            List<double[]> examples = Arrays.stream(values)
                    .limit(first == 0 ? EXAMPLES : 0)
                    .map(double[]::clone)
                    .toList();
            strands.merge(
                    index,
                    new Strand(
                            index,
                            first,
                            new Tally(sketchRows, List.of()),
                            sightings,
                            examples,
                            CpuClock.ofThisThread() - start,
                            files,
                            List.of(Simd.kernelName())),
                    Strand::then);
            index += chunks;
        }
        return block;
    }

    private double[][] solve(Method method, Ensemble ensemble, long first, double[][] points) {
        double[][] solutions = Arrays.copyOf(
                buffers.computeIfAbsent(method, unused -> new double[points.length][problem.solutionSize()]),
                points.length);
        Ensembles.evaluate(problem, method, ensemble, first, points, solutions);
        return solutions;
    }
}
