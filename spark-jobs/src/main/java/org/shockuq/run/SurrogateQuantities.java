package org.shockuq.run;

import java.util.Map;
import java.util.function.DoubleSupplier;
import org.shockuq.casefile.Result;
import org.shockuq.method.field.FieldFitter;
import org.shockuq.method.field.Regression;
import org.shockuq.method.sampling.Solves;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.output.ResultDraft;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.Nodes;
import org.shockuq.store.Summary;

/** Fits a surrogate's quantities to full solves, and checks them. */
final class SurrogateQuantities {
    /** The quantities at some nodes, and the CPU seconds that their solves took beyond the method's own. */
    private record NodeQuantities(Nodes nodes, double[][] values, double seconds) {}

    /** Each quantity's error in summary.json; see {@link QuantityFit#errors}. */
    record FitErrors(Map<String, Double> quantityErrors) implements Summary.Detail {}

    private SurrogateQuantities() {}

    private static String stage(Method method, int nodes) {
        return method.answer.label() + "-quantities-" + nodes;
    }

    /** Keeps the quantities of a method's own full solves, so that they need no others. */
    static void keep(Run run, Method method, Nodes nodes, Solutions solves) {
        if (run.problem.quantities().size() > 0) {
            run.checkpoints.save(
                    stage(method, nodes.count()),
                    new NodeQuantities(nodes, QuantityFit.valuesIn(run.problem, solves), 0));
        }
    }

    /** A fit, with the CPU seconds and the full solves that it took beyond its method's own. */
    record Fitted(QuantityFit fit, double seconds, int solves) {}

    /** For a surrogate of so many nodes. */
    static Fitted fitted(Run run, SurrogateMethod method, int nodeCount) {
        if (run.problem.quantities().size() == 0) {
            return new Fitted(QuantityFit.NONE, 0, 0);
        }
        return run.problem.domain().isPlane() ? inPlane(run, method, nodeCount) : onLine(run, method, nodeCount);
    }

    private static Fitted inPlane(Run run, SurrogateMethod method, int nodeCount) {
        Problem problem = run.problem;
        boolean own = method instanceof CollocationMethod;
        int count = own ? nodeCount : Math.max(nodeCount, Nodes.countInPlane(problem.inputs()));
        return run.checkpoints.once(method.answer.label() + "-quantity-fit-" + count, Fitted.class, () -> {
            Nodes nodes = problem.nodes(count, run.runCase.seed());
            NodeSolves.Timed solved = NodeSolves.at(run, nodes, own ? count : 0, method.answer.label());
            FieldFitter fitter = new FieldFitter(
                    problem,
                    run.workers,
                    new Regression(problem.inputs(), nodes, null, ChaosBasis.MAX_DEGREE),
                    method.aligning);
            Solutions check = run.references.check().reference().solves();
            DoubleSupplier clock = CpuClock.startOnAllCores();
            double before = run.workers.seconds();
            QuantityFit fit = QuantityFit.inPlane(
                    fitter, QuantityFit.valuesIn(problem, solved.solves().solutions()), check);
            return new Fitted(
                    fit, solved.seconds() + clock.getAsDouble() + run.workers.seconds() - before, own ? 0 : count);
        });
    }

    private static Fitted onLine(Run run, Method method, int nodeCount) {
        Problem problem = run.problem;
        String label = method.answer.label();
        NodeQuantities solved = run.checkpoints.once(stage(method, nodeCount), NodeQuantities.class, () -> {
            double before = run.workers.seconds();
            Nodes nodes = problem.nodes(Math.max(nodeCount, Nodes.defaultCount(problem.inputs())), run.runCase.seed());
            Solutions solves =
                    Solves.at(problem, run.workers, nodes.points(), 1, label).solutions();
            return new NodeQuantities(nodes, QuantityFit.valuesIn(problem, solves), run.workers.seconds() - before);
        });
        return new Fitted(
                QuantityFit.of(problem, solved.nodes, solved.values),
                solved.seconds,
                solved.seconds > 0 ? solved.nodes.count() : 0);
    }

    /** Adds the fit and its errors to the method's drafts. */
    static void describe(Run run, SurrogateMethod method, int nodeCount) {
        Problem problem = run.problem;
        if (problem.quantities().size() == 0) {
            return;
        }
        String label = method.answer.label();
        Fitted solved = fitted(run, method, nodeCount);
        QuantityFit fit = solved.fit;
        Map<String, Double> errors =
                fit.errors(problem, run.references.check().reference().solves());
        for (Result result : method.results) {
            ResultDraft draft = run.draft(result);
            draft.quantities = fit;
            draft.cost = draft.cost.withMoreSolves(solved.seconds, solved.solves);
            draft.details.add(new FitErrors(errors));
        }
        Advice.poorQuantities(errors)
                .ifPresent(faults -> run.draft(method.answer).warnings.add(label + " " + faults));
    }
}
