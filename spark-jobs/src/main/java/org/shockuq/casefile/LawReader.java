package org.shockuq.casefile;

import java.util.List;
import java.util.function.Function;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Problem;
import org.shockuq.random.Distribution;
import org.shockuq.random.EmpiricalLaw;
import org.shockuq.random.GumbelLaw;
import org.shockuq.random.TriangularLaw;
import org.shockuq.random.TruncatedLaw;
import org.shockuq.random.WeibullLaw;

/** Reads the law of a scalar input. */
final class LawReader {
    static final List<String> TYPES =
            List.of("normal", "lognormal", "uniform", "beta", "gamma", "triangular", "weibull", "gumbel", "empirical");

    private LawReader() {}

    static Distribution read(String type, Section keys, String name, DataFiles files) {
        Function<String, Section> only =
                more -> keys.only(("type lower upper " + more).strip().split(" ", -1));
        Distribution law = switch (type) {
            case "uniform" -> new Distribution.Uniform(only.apply("").number("lower"), keys.number("upper"));
            case "beta" ->
                new Distribution.BetaLaw(
                        only.apply("alpha beta").number("alpha"),
                        keys.number("beta"),
                        keys.number("lower", "0"),
                        keys.number("upper", "1"));
            case "triangular" ->
                new TriangularLaw(only.apply("mode").number("lower"), keys.number("mode"), keys.number("upper"));
            case "normal" ->
                new Distribution.Normal(
                        only.apply("mean sigma deviation").number("mean", "0"), keys.number(spread(keys)));
            case "lognormal" -> lognormal(only.apply("mu sigma mean deviation"));
            case "gamma" ->
                new Distribution.GammaLaw(only.apply("shape scale").number("shape"), keys.number("scale", "1"));
            case "weibull" -> new WeibullLaw(only.apply("shape scale").number("shape"), keys.number("scale", "1"));
            case "gumbel" -> new GumbelLaw(only.apply("location scale").number("location"), keys.number("scale", "1"));
            default -> new EmpiricalLaw(files.observations(only.apply("file column"), name));
        };
        // For these three, lower and upper are the law's own ends. Any other is truncated at them.
        if (List.of("uniform", "beta", "triangular").contains(type) || !(keys.has("lower") || keys.has("upper"))) {
            return law;
        }
        double lower = keys.has("lower") ? keys.number("lower") : Double.NEGATIVE_INFINITY;
        double upper = keys.has("upper") ? keys.number("upper") : Double.POSITIVE_INFINITY;
        return new TruncatedLaw(law, lower, upper);
    }

    /** A normal law's standard deviation has two names. */
    private static String spread(Section keys) {
        if (keys.has("sigma") && keys.has("deviation")) {
            throw new BadSetting("deviation", "and sigma are both set, and mean the same for a normal law. Keep one.");
        }
        String key = keys.has("deviation") ? "deviation" : "sigma";
        BadSetting.requireAtLeast(key, keys.number(key), 0);
        return key;
    }

    private static Distribution lognormal(Section keys) {
        if (!keys.has("mean") && !keys.has("deviation")) {
            return new Distribution.Lognormal(keys.number("mu", "0"), keys.number("sigma"));
        }
        if (keys.has("mu") || keys.has("sigma")) {
            throw new BadSetting(
                    keys.has("mu") ? "mu" : "sigma",
                    "is of the logarithm, but mean and deviation are of the value itself. Give either mean and deviation, or mu and sigma.");
        }
        return Distribution.Lognormal.withMoments(keys.number("mean"), keys.number("deviation"));
    }

    /** Reads the list {@code correlation}. */
    static void correlations(Section root, List<String> inputs, Problem.Builder problem) {
        root.objects("correlation", "[{ between = [a, b], value = 0.75 }]", pair -> {
            List<String> names = pair.only("between", "value").names("between", inputs);
            if (names.size() != 2) {
                throw pair.fault("between", "has " + names.size() + " names. Give two, as [a, b].");
            }
            problem.correlation(names.get(0), names.get(1), pair.number("value"));
        });
    }
}
