package org.shockuq.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.math.Numbers;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.sampling.Solves;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.method.surrogate.SurrogatePipeline;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.store.Checkpoints;

/** Builds the surrogates of a case. Each stage is kept as a checkpoint, with the CPU seconds that it took. */
final class SurrogateJob {
    private static final String MIDWAY = "dbfe-midway";

    /** A solution at the nodes. Only DBFE has a history and steps. */
    record Solved(NodeSolution solution, List<Dbfe.Moment> history, long steps, double seconds) {}

    /** A surrogate, ready to be sampled. */
    record Built(
            Method method,
            Surrogate surrogate,
            List<SurrogatePipeline.Choice> choices,
            SelfCheck check,
            int nodes,
            double solveSeconds,
            double reprojectionSeconds,
            double checkSeconds) {}

    private record Family(List<Built> members) {}

    private record Midway(Dbfe.Checkpoint checkpoint, double seconds) {}

    private record Solves(double[][] points, double[][] solutions) {}

    private record CheckSolves(Solves solves, double seconds) {}

    private final Session session;
    private final Case runCase;
    private final Problem problem;
    private final Checkpoints checkpoints;
    private final SparkWorkers workers;
    private final Map<Method, Solved> solved = new EnumMap<>(Method.class);

    SurrogateJob(Session session, Case runCase, Checkpoints checkpoints) {
        this.session = session;
        this.runCase = runCase;
        this.problem = runCase.problem();
        this.checkpoints = checkpoints;
        this.workers = new SparkWorkers(session.cluster(), runCase);
    }

    /** All the case's surrogates, in the order of their methods. */
    List<Built> build() {
        return Stream.of(Method.DBFE, Method.GPC, Method.COLLOCATION)
                .filter(runCase.methods()::contains)
                .flatMap(method -> checkpoints
                        .once(method.label() + "-surrogate", Family.class, () -> finish(method, solved(method)))
                        .members
                        .stream())
                .toList();
    }

    /** The solution of dbfe, gpc or collocation. */
    Solved solved(Method method) {
        return solved.computeIfAbsent(method, unused -> {
            Solved result = checkpoints.once(
                    method.label() + "-solve",
                    Solved.class,
                    () -> method == Method.DBFE ? dbfe() : method == Method.GPC ? gpc() : collocation());
            if (method == Method.DBFE) {
                checkpoints.discard(MIDWAY);
            }
            return result;
        });
    }

    private Solved dbfe() {
        Optional<Midway> midway = checkpoints.load(MIDWAY, Midway.class);
        double from = midway.map(saved -> saved.checkpoint.time()).orElse(0.0);
        double earlier = midway.map(Midway::seconds).orElse(0.0);
        session.progress()
                .say(
                        midway.isPresent()
                                ? "dbfe: resuming at t = " + Numbers.brief(from, 4)
                                : "dbfe: solving on the driver");
        BiConsumer<Double, Double> progress = session.progress().begin("dbfe", "in t", from);
        DoubleSupplier clock = CpuClock.startOnAllCores();
        AtomicLong saved = new AtomicLong(System.nanoTime());
        Dbfe.Result result = Dbfe.solve(
                problem,
                runCase.dbfe(),
                runCase.seed(),
                midway.map(Midway::checkpoint).orElse(null),
                (time, checkpoint) -> {
                    if (1e-9 * (System.nanoTime() - saved.get()) >= session.checkpointSeconds()) {
                        checkpoints.save(MIDWAY, new Midway(checkpoint.get(), earlier + clock.getAsDouble()));
                        saved.set(System.nanoTime());
                    }
                    if (session.progress().isDue()) {
                        progress.accept(time, problem.end());
                    }
                });
        return new Solved(result.solution(), result.history(), result.steps(), earlier + clock.getAsDouble());
    }

    private Solved gpc() {
        session.progress().say("gpc: solving on the driver");
        BiConsumer<Double, Double> progress = session.progress().begin("gpc", "in t", 0);
        DoubleSupplier clock = CpuClock.startOnAllCores();
        NodeSolution solution = runCase.gpc().solve(problem, runCase.seed(), time -> {
            if (session.progress().isDue()) {
                progress.accept(time, problem.end());
            }
        });
        return new Solved(solution, List.of(), 0, clock.getAsDouble());
    }

    private Solved collocation() {
        session.progress().say("collocation: " + runCase.collocation().nodeCount(problem) + " full solves");
        double before = workers.seconds();
        NodeSolution solution = runCase.collocation().solve(problem, workers, runCase.seed());
        return new Solved(solution, List.of(), 0, workers.seconds() - before);
    }

    private Family finish(Method method, Solved result) {
        session.progress()
                .say(method.label()
                        + (method == Method.GPC
                                ? ": checking against full solves"
                                : ": reprojecting, and checking against full solves"));
        CheckSolves check = checkpoints.once("check-solves", CheckSolves.class, () -> {
            double before = workers.seconds();
            Solutions solves = SelfCheck.solves(problem, workers, runCase.seed());
            return new CheckSolves(new Solves(solves.points(), solves.values()), workers.seconds() - before);
        });
        Solutions solves = new Solutions(problem.shape(), check.solves.points, check.solves.solutions);
        DoubleSupplier clock = CpuClock.startOnAllCores();
        double before = workers.seconds();
        List<Built> members = new ArrayList<>();
        new SurrogatePipeline(problem, workers, runCase.seed())
                .build(result.solution, method == Method.GPC ? null : runCase.reprojection(), stage -> {
                    double solveSeconds =
                            members.isEmpty() ? result.seconds + clock.getAsDouble() : members.get(0).solveSeconds;
                    members.add(new Built(
                            method == Method.DBFE && members.isEmpty() ? Method.DBFE_RAW : method,
                            stage.surrogate(),
                            stage.choices(),
                            SelfCheck.of(problem, stage.surrogate(), solves),
                            result.solution.nodes().count(),
                            solveSeconds,
                            workers.seconds() - before,
                            check.seconds));
                });
        return new Family(method == Method.COLLOCATION ? members.subList(1, 2) : members);
    }
}
