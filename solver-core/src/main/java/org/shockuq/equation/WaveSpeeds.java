package org.shockuq.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.shockuq.kernel.Term;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;

/**
 * Bounds on the eigenvalues of a flux's Jacobian, from the traces p(k) of the powers of its traceless part. Real ones lie
 * within √((n − 1) p(2)/n) of their mean (Laguerre, 1880), which is exact for two variables. For three or four, one Newton
 * step from ±√(p(2)/2) sharpens that. It lands beyond the root, since the characteristic polynomial is convex there.
 */
final class WaveSpeeds {
    /** A multiple eigenvalue moves with a root of the round-off, so this share of the Jacobian's size is forgiven. */
    private static final double FORGIVEN = 1e-4;

    private WaveSpeeds() {}

    /** The speeds are NaN where the traces show that an eigenvalue is complex. The Jacobian is by rows. */
    static Physics.FluxAndSpeeds of(List<Term> flux, List<Term> jacobian) {
        int n = flux.size();
        if (n == 1) {
            return new Physics.FluxAndSpeeds(flux, jacobian.get(0), jacobian.get(0));
        }
        Term mean = Term.sum(n, k -> jacobian.get(k * n + k)).times(1.0 / n);
        List<Term> b =
                Term.list(n * n, at -> at % (n + 1) == 0 ? jacobian.get(at).minus(mean) : jacobian.get(at));
        List<Term> square =
                Term.list(n * n, at -> Term.sum(n, k -> b.get(at / n * n + k).times(b.get(k * n + at % n))));
        Term diagonal = Term.sum(n, k -> b.get(k * n + k).squared());
        Term upper = Term.sum(n * n, at -> at / n < at % n ? b.get(at).times(b.get(at % n * n + at / n)) : Term.ZERO);
        Term trace = diagonal.plus(upper.times(2));
        // Neither this size nor the traces depend on the variables' units.
        Term size = diagonal.plus(mean.squared()).plus(trace.abs());
        Term second = trace.abs().plus(ifNegative(trace, size));
        Term widest = second.times((n - 1.0) / n).sqrt();
        if (n == 2 || n > 4) {
            return new Physics.FluxAndSpeeds(flux, mean.minus(widest), mean.plus(widest));
        }
        Term third = n == 3
                ? determinant(b).times(3)
                : Term.sum(n * n, at -> square.get(at).times(b.get(at % n * n + at / n)));
        Term fourth = n == 3
                ? second.squared().times(0.5)
                : Term.sum(n * n, at -> square.get(at).times(square.get(at % n * n + at / n)));
        Term minor = second.times(fourth)
                .minus(third.squared())
                .times(n)
                .minus(second.squared().times(second));
        Term centre = mean.plus(ifNegative(minor, size.squared().times(size)));
        Term start = second.times(0.5).sqrt();
        // Round-off decides the step where all the eigenvalues are alike, so it is held to the bound.
        Term room = start.times(Math.sqrt(2 * (n - 1.0) / n) - 1);
        IntFunction<Term> reach = side -> {
            Term skew = third.times(side / 3.0);
            Term step = n == 3
                    ? third.over(second).times(side / 3.0)
                    : skew.times(start)
                            .plus(fourth.times(0.25))
                            .minus(second.squared().times(0.125))
                            .over(second.times(start).minus(skew));
            return start.plus(room.min(step).max(start.times(-0.5)));
        };
        return new Physics.FluxAndSpeeds(flux, centre.minus(reach.apply(-1)), centre.plus(reach.apply(1)));
    }

    private static Term determinant(List<Term> m) {
        BiFunction<Integer, Integer, Term> product = (i, j) -> m.get(3 + i % 3).times(m.get(6 + j % 3));
        return Term.sum(3, k -> m.get(k).times(product.apply(k + 1, k + 2).minus(product.apply(k + 2, k + 1))));
    }

    private static Term ifNegative(Term value, Term size) {
        return value.below(size.times(-FORGIVEN * FORGIVEN)).choose(Term.of(Double.NaN), Term.ZERO);
    }

    /** Finds the eigenvalues themselves, and says if one is complex or beyond a bound. */
    static Optional<String> fault(double[] jacobian, double bound) {
        if (!Arrays.stream(jacobian).allMatch(Double::isFinite) || Double.isNaN(bound)) {
            return Optional.of("a flux's derivative or the speed is NaN or infinite");
        }
        int n = (int) Math.round(Math.sqrt((double) jacobian.length));
        double size = Math.sqrt(Doubles.sum(n * n, at -> Math.abs(jacobian[at] * jacobian[at % n * n + at / n])));
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, false, false);
        int found = size > 0 && eigen.decompose(new DMatrixRMaj(n, n, true, jacobian)) ? n : 0;
        for (int k = 0; k < found; k++) {
            Complex_F64 speed = eigen.getEigenvalue(k);
            if (Math.abs(speed.imaginary) > FORGIVEN * size) {
                return Optional.of("the system is not hyperbolic: it has the complex wave speeds "
                        + Numbers.brief(speed.real, 3) + " ± " + Numbers.brief(Math.abs(speed.imaginary), 3) + "i");
            }
            if (Math.abs(speed.real) > bound + FORGIVEN * size) {
                return Optional.of("equation.speed is " + Numbers.brief(bound, 4) + ", below the true wave speed "
                        + Numbers.brief(Math.abs(speed.real), 4));
            }
        }
        return Optional.empty();
    }
}
