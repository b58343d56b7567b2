package org.shockuq.run;

import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.random.ChaosBasis;

/** {@code collocation}: full solves at the nodes, on the executors. */
final class CollocationMethod extends SurrogateMethod {
    static final Result COLLOCATION = new Result("collocation", Result.Kind.SURROGATE, 3);
    static final Type TYPE = new Type(COLLOCATION.label(), CollocationMethod::new, "collocation", "reprojection");

    private final Collocation collocation;

    private CollocationMethod(Section root) {
        super(reprojection(root), COLLOCATION);
        Section keys = root.section("collocation");
        this.collocation = new Collocation(nodes(keys), keys.countOrAuto("degree", 1, ChaosBasis.MAX_DEGREE));
    }

    @Override
    protected Cost cost(Case runCase, double solve, double draw) {
        return cost(collocation.nodeCount(runCase.problem()), 1, solve, draw);
    }

    @Override
    protected Solved solve(Run run) {
        run.progress.say("collocation: " + collocation.nodeCount(run.problem) + " full solves");
        double before = run.workers.seconds();
        NodeSolution solution = collocation.solve(
                run.problem, run.workers, run.runCase.seed(), (nodes, solves) -> keepQuantities(run, nodes, solves));
        return new Solved(solution, run.workers.seconds() - before);
    }
}
