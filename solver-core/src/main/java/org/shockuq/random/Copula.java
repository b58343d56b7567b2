package org.shockuq.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/**
 * A Gaussian copula of some inputs, as in Nataf's model (Liu and Der Kiureghian, 1986). Independent probabilities become
 * normal scores, which are correlated and become probabilities again. So each input keeps its own law.
 *
 * @param names inputs that correlations link, directly or through one another
 * @param factor the Cholesky factor of their correlation matrix, by rows
 */
record Copula(List<String> names, double[] factor) {
    private static final Distribution SCORE = new Distribution.Normal(0, 1);

    /** One for each linked set of inputs. A pair that is not listed has the correlation 0. */
    static List<Copula> of(List<Correlation> correlations) {
        Set<Set<String>> pairs = new HashSet<>();
        List<Set<String>> linked = new ArrayList<>();
        for (Correlation pair : correlations) {
            Set<String> joined = new TreeSet<>(List.of(pair.first(), pair.second()));
            if (!pairs.add(Set.copyOf(joined))) {
                throw new BadSetting(
                        "correlation", "lists " + pair.first() + " and " + pair.second() + " twice. Keep one.");
            }
            if (pair.value() != 0) {
                List<Set<String>> touched = linked.stream()
                        .filter(set -> !Collections.disjoint(set, joined))
                        .toList();
                touched.forEach(joined::addAll);
                linked.removeAll(touched);
                linked.add(joined);
            }
        }
        return linked.stream().map(set -> of(List.copyOf(set), correlations)).toList();
    }

    private static Copula of(List<String> names, List<Correlation> correlations) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(names.size());
        for (Correlation pair : correlations) {
            if (names.contains(pair.first()) && names.contains(pair.second())) {
                matrix.set(names.indexOf(pair.first()), names.indexOf(pair.second()), pair.value());
                matrix.set(names.indexOf(pair.second()), names.indexOf(pair.first()), pair.value());
            }
        }
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(matrix)) {
            throw new BadSetting(
                    "correlation",
                    "is impossible among " + String.join(", ", names)
                            + ": its matrix is not positive definite. A pair that is not listed counts as 0, so list the missing pairs, or weaken the values.");
        }
        return new Copula(names, cholesky.getT().getData());
    }

    /** Makes its inputs' probabilities dependent, in place. */
    void couple(double[] probabilities, ToIntFunction<String> place) {
        int size = names.size();
        double[] scores = Doubles.of(size, k -> SCORE.quantile(probabilities[place.applyAsInt(names.get(k))]));
        for (int row = 1; row < size; row++) {
            double score = 0;
            for (int k = 0; k <= row; k++) {
                score += factor[row * size + k] * scores[k];
            }
            probabilities[place.applyAsInt(names.get(row))] = Seeds.withinOpenUnit(SCORE.cumulative(score));
        }
    }
}
