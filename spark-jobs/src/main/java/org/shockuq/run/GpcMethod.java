package org.shockuq.run;

import java.util.function.DoubleSupplier;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.surrogate.NodeSolution;
import org.shockuq.random.ChaosBasis;

/** {@code gpc}: stochastic Galerkin on the driver, with no reprojection. */
public final class GpcMethod extends SurrogateMethod {
    public static final Result GPC = new Result("gpc", Result.Kind.SURROGATE, 4);
    static final Type TYPE = new Type(GPC.label(), GpcMethod::new, "gpc");

    private final Gpc gpc;

    private GpcMethod(Section root) {
        super(null, GPC);
        Section keys = root.section("gpc");
        this.gpc = new Gpc(
                (int) keys.whole("degree", "3", 1, ChaosBasis.MAX_DEGREE), nodes(keys), keys.number("filter", "0"));
        BadSetting.requireAtLeast("gpc.filter", gpc.filter(), 0);
    }

    @Override
    protected Cost cost(Case runCase, double solve, double draw) {
        return cost(gpc.space(runCase.problem(), runCase.seed()).nodes().count(), 4, solve, draw);
    }

    @Override
    protected Solved solve(Run run) {
        run.progress.say("gpc: solving on the driver");
        DoubleSupplier clock = CpuClock.startOnAllCores();
        NodeSolution solution =
                gpc.solve(run.problem, run.runCase.seed(), run.progress.inTime("gpc", 0, run.problem.end()));
        return new Solved(solution, clock.getAsDouble());
    }

    @Override
    protected String advice(int nodes) {
        return "A fixed chaos cannot follow a shock: use dbfe or collocation, or try a higher gpc.degree or a gpc.filter.";
    }
}
