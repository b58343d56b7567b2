package org.shockuq.run;

import java.util.Map;
import java.util.Objects;
import org.shockuq.casefile.Result;
import org.shockuq.method.sampling.Solves;
import org.shockuq.method.surrogate.QuantityFit;
import org.shockuq.output.ResultDraft;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.Nodes;
import org.shockuq.store.Summary;

/** Fits a surrogate's quantities to full solves, and checks them. */
final class SurrogateQuantities {
    /** The quantities at some nodes, and the CPU seconds that their solves took beyond the method's own. */
    private record NodeQuantities(Nodes nodes, double[][] values, double seconds) {}

    /** Each quantity's error in summary.json; see {@link QuantityFit#errors}. */
    record QuantityErrors(Map<String, Double> quantityErrors) implements Summary.Detail {}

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

    static void fit(Run run, Method method, int nodeCount) {
        Problem problem = run.problem;
        if (problem.quantities().size() == 0) {
            return;
        }
        String label = method.answer.label();
        // Earlier versions had only one attempt, and so one such stage.
        String stage = run.checkpoints.has(label + "-quantities") ? label + "-quantities" : stage(method, nodeCount);
        NodeQuantities solved = run.checkpoints.once(stage, NodeQuantities.class, () -> {
            double before = run.workers.seconds();
            Nodes nodes = Nodes.forRegression(
                    problem.inputs(), Math.max(nodeCount, Nodes.defaultCount(problem.inputs())), run.runCase.seed());
            Solutions solves =
                    Solves.at(problem, run.workers, nodes.points(), 1, label).solutions();
            return new NodeQuantities(nodes, QuantityFit.valuesIn(problem, solves), run.workers.seconds() - before);
        });
        QuantityFit fit = QuantityFit.of(problem, solved.nodes, solved.values);
        Map<String, Double> errors =
                fit.errors(problem, run.references.check().reference().solves());
        for (Result result : method.results) {
            ResultDraft draft = run.draft(result);
            draft.quantities = fit;
            draft.cost = Summary.Cost.of(
                    draft.cost.solveSeconds() + solved.seconds,
                    draft.cost.reprojectionSeconds(),
                    draft.cost.checkSeconds(),
                    0);
            draft.fullSolves =
                    Objects.requireNonNull(draft.fullSolves) + (solved.seconds > 0 ? solved.nodes.count() : 0);
            draft.details.add(new QuantityErrors(errors));
        }
        Advice.poorQuantities(errors)
                .ifPresent(faults -> run.draft(method.answer).warnings.add(label + " " + faults));
    }
}
