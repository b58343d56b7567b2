package org.shockuq.casefile;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.shockuq.data.Text;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;
import org.shockuq.random.Covariance;
import org.shockuq.random.GaussianField;
import org.shockuq.random.GaussianSurface;
import org.shockuq.random.PlaneCovariance;
import org.shockuq.random.RandomInput;
import org.shockuq.random.SpatialField;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Reads one entry under {@code random}. */
final class InputReader {
    private static final List<String> TYPES = Stream.concat(
                    LawReader.TYPES.stream(), Stream.of("gaussian-field", "measured-field"))
            .toList();
    private static final List<String> KERNELS =
            List.of("exponential", "squared-exponential", "triangular", "modulated", "matern", "formula");

    private InputReader() {}

    static RandomInput read(Section keys, String name, Domain domain, DataFiles files) {
        // A misspelt type is reported as such, not as a missing one.
        if (!keys.has("type")) {
            keys.only(keys.keys().stream()
                    .map(key -> Spelling.nearest(key, List.of("type")).orElse(key))
                    .toList());
        }
        String type = keys.word("type", null, TYPES);
        return keys.checked(() -> switch (type) {
            case "gaussian-field" -> gaussianField(keys, domain);
            case "measured-field" -> files.field(keys.only("type", "file", "terms", "over"), domain, truncation(keys));
            default -> LawReader.read(type, keys, name, files);
        });
    }

    private static SpatialField gaussianField(Section keys, Domain domain) {
        OptionalInt axis = Notation.of(domain).axis(keys);
        String kernel = keys.word("kernel", "exponential", KERNELS);
        String ofKernel = "formula".equals(kernel)
                ? " covariance"
                : " sigma length"
                        + Map.of("triangular", " slope", "modulated", " decay", "matern", " nu")
                                .getOrDefault(kernel, "");
        keys.only(("type over kernel mean terms" + ofKernel).split(" ", -1));
        if (axis.isEmpty()) {
            Grid x = domain.axis(0);
            Grid y = domain.axis(1);
            PlaneCovariance covariance = planeKernel(keys, kernel);
            double mean = keys.number("mean", "0");
            return GaussianSurface.of(covariance, mean, x.left(), x.right(), y.left(), y.right(), truncation(keys));
        }
        Covariance covariance = "formula".equals(kernel)
                ? Covariance.of(formula(keys, List.of("x", "y", "r"), "x, y and r = |x - y| alone."))
                : named(keys, kernel, keys.number("sigma"), keys.number("length"));
        Grid grid = domain.axis(axis.getAsInt());
        GaussianField field =
                GaussianField.of(covariance, keys.number("mean", "0"), grid.left(), grid.right(), truncation(keys));
        return axis.getAsInt() == 0 ? field : field.overY();
    }

    private static PlaneCovariance planeKernel(Section keys, String kernel) {
        if ("formula".equals(kernel)) {
            String mend = "the distances dx = |Δx|, dy = |Δy| and r alone, or set over = x or y.";
            return PlaneCovariance.of(formula(keys, List.of("dx", "dy", "r"), mend));
        }
        if ("modulated".equals(kernel)) {
            throw new BadSetting(
                    "kernel", "modulated is for a field along one axis. Set over = x or y, or choose another kernel.");
        }
        double sigma = keys.number("sigma");
        double[] lengths = keys.perAxis("length", null);
        return PlaneCovariance.elliptic(named(keys, kernel, sigma, 1), lengths[0], lengths[1]);
    }

    private static Covariance named(Section keys, String kernel, double sigma, double length) {
        return switch (kernel) {
            case "exponential" -> Covariance.exponential(sigma, length);
            case "squared-exponential" -> Covariance.squaredExponential(sigma, length);
            case "triangular" -> Covariance.triangular(sigma, length, keys.number("slope", "0.5"));
            case "modulated" -> Covariance.modulated(sigma, length, keys.number("decay", "1"));
            default -> Covariance.matern(sigma, length, keys.number("nu", "1.5"));
        };
    }

    private static Formula formula(Section keys, List<String> names, String mend) {
        Formula formula = new FormulaText(keys, names).one("covariance", null);
        if (!names.containsAll(formula.names())) {
            throw new BadSetting("covariance", "uses the names " + formula.names() + ". Write it in " + mend);
        }
        return formula;
    }

    /** A whole number counts terms; a fraction is a share of the variance. */
    private static Truncation truncation(Section keys) {
        if (keys.is("terms", Section.AUTO)) {
            return Truncation.STANDARD;
        }
        double terms = keys.number("terms");
        if (terms >= 1 && terms != Math.rint(terms)) {
            throw new BadSetting(
                    "terms",
                    "is " + Text.of(terms) + ". Give a whole number of terms, or a share of the variance below 1.");
        }
        return terms >= 1 ? Truncation.toTerms((int) terms) : Truncation.toShare(terms);
    }
}
