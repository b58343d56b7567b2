package org.shockuq.method.surrogate;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shockuq.fit.Nodes;
import org.shockuq.model.CostForecast;
import org.shockuq.model.Workers;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Reference;
import org.shockuq.verify.References;

/** All that differs between the surrogates of a line and of a plane. It remembers what has been tried, so it serves one {@link Refiner}. */
public abstract sealed class SurrogateStrategy permits LineStrategy, PlaneStrategy {
    /** Halving the nodes must raise the error by this factor for more of them to be advised. */
    static final double LEARNS = 1.2;

    /** A surrogate is hopeless if it misses this share of the uncertainty, and would miss the second with eight times its nodes. */
    private static final double HOPELESS = 0.33;

    private static final double STILL_HOPELESS = 0.2;

    /** What it does to a fit, as in "dbfe: reprojecting". */
    public final String activity;

    /** What sets the last fit apart from the raw one, as in "this one reprojected". */
    public final String treatment;

    final Problem problem;
    final SurrogateSettings settings;
    final Effort.Freedom freedom;
    final double tolerance;

    SurrogateStrategy(
            Problem problem, SurrogateSettings settings, Effort.Freedom wanted, String activity, String treatment) {
        this.activity = activity;
        this.treatment = treatment;
        this.problem = problem;
        this.settings = settings;
        this.freedom = settings.allowed(wanted);
        this.tolerance = settings.tolerance();
    }

    /** For a method that leaves so much to be changed. Refuses settings that the problem cannot have. */
    public static SurrogateStrategy of(Problem problem, SurrogateSettings settings, Effort.Freedom wanted) {
        return problem.domain().isPlane()
                ? new PlaneStrategy(problem, settings, wanted.inFixedFrame())
                : new LineStrategy(problem, settings, wanted);
    }

    /** From the seconds of one node, of one full solve, and of the statistics of one draw. */
    public abstract CostForecast cost(double node, double solve, double draw);

    /** Whether it asks for {@link References#tuning}. */
    public boolean isTuned() {
        return false;
    }

    abstract Attempt fit(Effort effort, NodeSolution solution, Workers workers, References references);

    public abstract Assessment assess(Reference check, Surrogate surrogate);

    /** Fits the quantities of full solves at some nodes, and gives the step that adds them to a surrogate. */
    public abstract UnaryOperator<Surrogate> quantities(
            Nodes nodes, QuantityValues values, Workers workers, Reference check);

    /** A cheap attempt that comes before the first, if there is to be one. */
    Optional<Effort> trial() {
        return Optional.empty();
    }

    abstract boolean isHopeless(Attempt attempt);

    /** What to try after the best so far; empty to end. */
    abstract Optional<Effort> next(Attempt best, Reference check);

    /** The one to keep, of the best so far and what came of {@link #next}. */
    abstract Attempt better(Attempt best, Attempt latest, Reference check);

    /** Takes note that it failed instead, and gives any words for the user. */
    abstract String failed(Attempt best, SolveFailure failure);

    /** Why there is nothing more to try. */
    abstract Ending ending(Attempt best, Reference check);

    /** Each doubling of the nodes is taken to gain as much as the last. An error that would fall below {@code excused} is not hopeless. */
    static boolean staysLarge(Comparison.Distances all, double gain, double excused) {
        double expected = all.method() / StrictMath.pow(Math.max(1, gain), 3);
        return all.method() > HOPELESS * all.spread() && expected > Math.max(STILL_HOPELESS * all.spread(), excused);
    }
}
