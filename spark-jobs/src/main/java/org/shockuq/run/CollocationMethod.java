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
