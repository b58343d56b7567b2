package org.shockuq.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.surrogate.Effort;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.Nodes;

/** {@code collocation}: full solves at the nodes, on the executors. */
final class CollocationMethod extends SurrogateMethod {
    static final Result COLLOCATION = new Result("collocation", Result.Kind.SURROGATE, 3);
    static final Type TYPE =
            new Type(COLLOCATION.label(), CollocationMethod::new, "collocation", "reprojection", "surrogate");

    private final Collocation collocation;

    private CollocationMethod(Section root) {
        super(root, reprojection(root), COLLOCATION);
        Section keys = root.section("collocation");
        this.collocation = new Collocation(nodes(keys), keys.countOrAuto("degree", 1, ChaosBasis.MAX_DEGREE));
    }

    @Override
    protected Effort.Freedom freedom(Case runCase) {
        return collocation.freedom(runCase.problem());
    }

    @Override
    Solved solved(Run run, Effort effort) {
        if (!run.problem.domain().isPlane()) {
            return super.solved(run, effort);
        }
        run.progress.say("collocation: " + effort.nodes() + " full solves on "
                + run.problem.domain().size() + " cells");
        Nodes nodes = run.problem.nodes(effort.nodes(), run.runCase.seed());
        NodeSolves.Timed all = NodeSolves.at(run, nodes, earlierNodes(run, effort), answer.label());
        return new Solved(collocation.of(run.problem, nodes, all.solves().solutions()), List.of(), 0, all.seconds());
    }

    /** In a plane, each attempt doubles the nodes of the last, and keeps its solves. */
    private int earlierNodes(Run run, Effort effort) {
        return effort.nodes() > freedom(run.runCase).nodes() ? effort.nodes() / 2 : 0;
    }

    @Override
    double fullSolves(Run run, Effort effort, Solved solved) {
        return run.problem.domain().isPlane()
                ? effort.nodes() - earlierNodes(run, effort)
                : super.fullSolves(run, effort, solved);
    }

    @Override
    protected Solved solve(Run run, Effort effort) {
        int cells = effort.refinement() * run.problem.grid().cells();
        run.progress.say("collocation: " + effort.nodes() + " full solves on " + cells + " cells");
        double before = run.workers.seconds();
        AtomicLong steps = new AtomicLong();
        NodeSolution solution =
                collocation.solve(run.problem, run.workers, run.runCase.seed(), effort, (nodes, solves) -> {
                    steps.set(Math.round(solves.updates()
                            / nodes.count()
                            / cells
                            / run.problem.scheme().integrator().stages()));
                    if (effort.refinement() == 1) {
                        SurrogateQuantities.keep(run, this, nodes, solves.solutions());
                    }
                });
        return new Solved(solution, List.of(), steps.get(), run.workers.seconds() - before);
    }

    @Override
    protected Optional<String> advice() {
        return collocation.degree() > 0
                ? Optional.of("Remove collocation.degree to let it be chosen, or rely on mc.")
                : super.advice();
    }
}
