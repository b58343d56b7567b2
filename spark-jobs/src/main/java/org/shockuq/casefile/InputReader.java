package org.shockuq.casefile;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;
import org.shockuq.random.Covariance;
import org.shockuq.random.Distribution;
import org.shockuq.random.GaussianField;
import org.shockuq.random.RandomInput;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;

/** Reads one entry under {@code random}. */
final class InputReader {
    private static final List<String> TYPES =
            List.of("normal", "lognormal", "uniform", "beta", "gamma", "gaussian-field", "measured-field");
    private static final List<String> KERNELS =
            List.of("exponential", "squared-exponential", "triangular", "modulated", "matern", "formula");

    private InputReader() {}

    static RandomInput read(Section keys, Grid grid, DataFiles files) {
        // A misspelt type is reported as such, not as a missing one.
        UnaryOperator<String> meant =
                key -> Spelling.nearest(key, List.of("type")).orElse(key);
        if (!keys.has("type")) {
            keys.only(keys.keys().stream().map(meant).toArray(String[]::new));
        }
        return keys.checked(() -> switch (keys.word("type", null, TYPES)) {
            case "normal" ->
                new Distribution.Normal(keys.only("type", "mean", "sigma").number("mean", "0"), keys.number("sigma"));
            case "lognormal" ->
                new Distribution.Lognormal(keys.only("type", "mu", "sigma").number("mu", "0"), keys.number("sigma"));
            case "uniform" ->
                new Distribution.Uniform(keys.only("type", "lower", "upper").number("lower"), keys.number("upper"));
            case "beta" ->
                new Distribution.BetaLaw(
                        keys.only("type", "alpha", "beta", "lower", "upper").number("alpha"),
                        keys.number("beta"),
                        keys.number("lower", "0"),
                        keys.number("upper", "1"));
            case "gamma" ->
                new Distribution.GammaLaw(
                        keys.only("type", "shape", "scale").number("shape"), keys.number("scale", "1"));
            case "gaussian-field" ->
                GaussianField.of(kernel(keys), keys.number("mean", "0"), grid.left(), grid.right(), truncation(keys));
            default -> files.field(keys.only("type", "file", "terms"), grid, truncation(keys));
        });
    }

    private static Covariance kernel(Section keys) {
        String kernel = keys.word("kernel", "exponential", KERNELS);
        if ("formula".equals(kernel)) {
            return formulaKernel(keys.only("type", "kernel", "mean", "terms", "covariance"));
        }
        String extra = Map.of("triangular", " slope", "modulated", " decay", "matern", " nu")
                .getOrDefault(kernel, "");
        keys.only(("type kernel mean terms sigma length" + extra).split(" ", -1));
        double sigma = keys.number("sigma");
        double length = keys.number("length");
        return switch (kernel) {
            case "exponential" -> Covariance.exponential(sigma, length);
            case "squared-exponential" -> Covariance.squaredExponential(sigma, length);
            case "triangular" -> Covariance.triangular(sigma, length, keys.number("slope", "0.5"));
            case "modulated" -> Covariance.modulated(sigma, length, keys.number("decay", "1"));
            default -> Covariance.matern(sigma, length, keys.number("nu", "1.5"));
        };
    }

    private static Covariance formulaKernel(Section keys) {
        List<String> names = List.of("x", "y", "r");
        Formula formula = keys.formula("covariance", null, names);
        if (!names.containsAll(formula.names())) {
            throw new BadSetting(
                    "covariance", "uses the names " + formula.names() + ". Write it in x, y and r = |x - y| alone.");
        }
        return Covariance.of(formula);
    }

    /** A whole number counts terms; a fraction is a share of the variance. */
    private static Truncation truncation(Section keys) {
        double terms = keys.number("terms", "0.95");
        if (terms >= 1 && terms != Math.rint(terms)) {
            throw new BadSetting(
                    "terms",
                    "is " + Text.of(terms) + ". Give a whole number of terms, or a share of the variance below 1.");
        }
        return terms >= 1 ? Truncation.toTerms((int) terms) : Truncation.toShare(terms);
    }
}
