package org.shockuq.run.method;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.math.BadSetting;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.run.work.CpuClock;
import org.shockuq.run.work.Workspace;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;

/** {@code gpc}: stochastic Galerkin on the driver, with no reprojection. */
public final class GpcMethod extends SurrogateMethod {
    public static final Result GPC = new Result("gpc", Result.Provenance.SURROGATE, 4);
    static final Type TYPE = new Type(GPC.label(), GpcMethod::new, "gpc", "surrogate");

    private final Gpc gpc;

    private GpcMethod(Section root) {
        super(root, null, Optional.empty(), GPC);
        Section keys = root.section("gpc");
        this.gpc = new Gpc(
                (int) keys.whole("degree", "3", 1, ChaosBasis.MAX_DEGREE), nodes(keys), keys.number("filter", "0"));
        BadSetting.requireAtLeast("gpc.filter", gpc.filter(), 0);
    }

    @Override
    protected Effort.Freedom freedom(Case runCase) {
        return Effort.Freedom.none(
                gpc.space(runCase.problem(), runCase.seed()).nodes().count());
    }

    @Override
    protected double costPerNode() {
        return 4;
    }

    @Override
    protected Solved solve(Workspace run, Effort effort, String stage) {
        return run.once(stage + "solve", Solved.class, () -> solve(run, effort)).value();
    }

    private Solved solve(Workspace run, Effort effort) {
        run.progress().say("gpc: solving on the driver");
        DoubleSupplier clock = CpuClock.startOnAllCores();
        AtomicLong steps = new AtomicLong();
        DoubleConsumer progress = run.progress().inTime("gpc", 0, run.problem().end());
        NodeSolution solution = gpc.solve(run.problem(), run.seed(), (time, taken) -> {
            progress.accept(time);
            steps.addAndGet(taken);
        });
        return stepped(run, effort, solution, steps.get(), clock.getAsDouble());
    }

    @Override
    protected Optional<String> advice() {
        return Optional.of("gpc keeps its degree, and a fixed chaos cannot follow a shock. Use dbfe or collocation.");
    }
}
