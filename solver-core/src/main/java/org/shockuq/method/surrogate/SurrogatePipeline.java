package org.shockuq.method.surrogate;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.method.Workers;
import org.shockuq.method.sampling.Solves;
import org.shockuq.method.surrogate.Reprojector.Candidate;
import org.shockuq.method.surrogate.Reprojector.Work;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.problem.WaterLevels;
import org.shockuq.random.Sampler;
import org.shockuq.random.Seeds;

/** Makes a surrogate of a solution at the nodes, for the library and for a run: a chaos fit, then reprojection. */
public record SurrogatePipeline(Problem problem, Workers workers, long seed) {
    private static final int TUNING_SOLVES = 32;

    /** The surrogate after one stage; {@code choices} has an entry per output time once it has been reprojected. */
    public record Stage(Surrogate surrogate, List<Choice> choices) {}

    /**
     * The treatment of one output time.
     *
     * @param reprojected false if the raw expansion was kept, in which case only the last two apply
     * @param smear how much the fronts are softened; see {@link org.shockuq.reprojection.Pieces}
     * @param steepening how much the fronts of a kept expansion are steepened
     * @param ripple the height of the oscillations removed, as a share of each variable's range
     */
    public record Choice(
            boolean reprojected,
            int fronts,
            double lambda,
            int terms,
            double smear,
            double steepening,
            double ripple) {}

    /** Runs the stages, hands each to {@code finished}, and returns the last. No settings means no reprojection. */
    public Surrogate build(NodeSolution solved, @Nullable ReprojectionSettings settings, Consumer<Stage> finished) {
        NodeSolution solution = WaterLevels.of(problem)
                .map(levels -> solved.raised(problem, levels))
                .orElse(solved);
        Stage stage = new Stage(solution.raw(problem), List.of());
        finished.accept(stage);
        if (settings != null) {
            stage = reproject(solution, stage.surrogate, settings);
            finished.accept(stage);
        }
        return stage.surrogate;
    }

    /** One task per time tunes the raw expansion's clean-up; then one per choice of fronts tries to beat that. */
    private Stage reproject(NodeSolution solution, Surrogate raw, ReprojectionSettings settings) {
        double[][] points = Sampler.evenCover(
                problem.inputs(), settings.isTuned() ? TUNING_SOLVES : 0, Seeds.derive(seed, Seeds.Use.TUNING));
        Solutions solves = Solves.at(problem, workers, points, 1, "tuning");
        Solutions finer = Solves.at(problem, workers, points, settings.crisp() ? 4 : 2, "tuning");
        Work work = new Work(solution, raw, settings, solves, finer, List.of());
        int times = raw.snapshots().size();
        int perTime = Reprojector.selections(problem, settings).size();
        List<Candidate> cleaned = workers.map(work, settings.isTuned() ? times : 0, Reprojector::cleaned);
        List<Candidate> candidates = workers.map(
                new Work(solution, raw, settings, solves, finer, cleaned), times * perTime, Reprojector::best);
        List<Candidate> best = IntStream.range(0, times)
                .mapToObj(time -> candidates.subList(time * perTime, (time + 1) * perTime).stream()
                        .reduce(Candidate::orBetter)
                        .orElseThrow())
                .toList();
        return new Stage(
                new Surrogate(best.stream().map(Candidate::snapshot).toList()),
                best.stream().map(Candidate::choice).toList());
    }
}
