package org.shockuq.method.surrogate;

import java.util.List;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.surrogate.plane.FieldEvaluator;
import org.shockuq.surrogate.plane.FieldFit;

/**
 * The surrogate of a plane.
 *
 * @param fields one per output time
 * @param quantityFields they give the {@link QuantityValues} in turn; a map may have one for each of its times
 */
public record PlaneSurrogate(List<FieldFit> fields, List<FieldFit> quantityFields) implements Surrogate {
    @Override
    public Ensemble states(Problem problem) {
        return FieldEvaluator.ensemble(problem, fields, 0);
    }

    @Override
    public Ensemble quantities(Problem problem) {
        return QuantityValues.keepingSigns(
                problem,
                FieldEvaluator.ensemble(problem, quantityFields, problem.shape().size()));
    }
}
