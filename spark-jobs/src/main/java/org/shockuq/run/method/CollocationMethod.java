package org.shockuq.run.method;

import java.util.Optional;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.NodeDesign;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.model.Solves;
import org.shockuq.problem.Problem;
import org.shockuq.run.work.SavedSolves;
import org.shockuq.run.work.Timed;
import org.shockuq.run.work.Workspace;
import org.shockuq.surrogate.Effort;

/** {@code collocation}: full solves at the nodes, on the executors. */
final class CollocationMethod extends SurrogateMethod {
    static final Result COLLOCATION = new Result("collocation", Result.Provenance.SURROGATE, 3);
    static final Type TYPE =
            new Type(COLLOCATION.label(), CollocationMethod::new, "collocation", "reprojection", "surrogate");

    private final Collocation collocation;

    CollocationMethod(Section root) {
        super(root, reprojection(root), Optional.empty(), COLLOCATION);
        Section keys = root.section("collocation");
        this.collocation = new Collocation(nodes(keys), keys.countOrAuto("degree", 1, ChaosBasis.MAX_DEGREE));
    }

    @Override
    protected Effort.Freedom freedom(Case runCase) {
        return collocation.freedom(runCase.problem());
    }

    @Override
    boolean hasSolves(Effort effort) {
        return effort.refinement() == 1;
    }

    /** Where the nodes are nested, each attempt has twice those of the last, and keeps its solves. */
    @Override
    protected Solved solve(Workspace run, Effort effort, String stage) {
        Problem refined = run.problem().refined(effort.refinement());
        run.progress()
                .say("collocation: " + effort.nodes() + " full solves on "
                        + refined.domain().size() + " cells");
        boolean nested = refined.budgets().nodes() == NodeDesign.NESTED;
        int earlier = nested && effort.nodes() > freedom(run.runCase()).nodes() ? effort.nodes() / 2 : 0;
        SavedSolves saved = new SavedSolves(run, effort.nodes(), effort.refinement(), answer.label());
        Timed<Solves> solves = saved.all(earlier);
        return new Solved(
                collocation.of(refined, saved.nodes(), solves.value().values()),
                solves.seconds(),
                effort.nodes() - earlier,
                nested ? 0 : solves.value().updates());
    }

    @Override
    protected Optional<String> advice() {
        return collocation.degree() > 0
                ? Optional.of("Remove collocation.degree to let it be chosen, or rely on mc.")
                : super.advice();
    }
}
