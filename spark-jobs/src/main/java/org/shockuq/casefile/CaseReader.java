package org.shockuq.casefile;

import static org.shockuq.math.Simd.LANES;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.math.BadSetting;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.exact.HopfLax;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.surrogate.ReprojectionSettings;
import org.shockuq.problem.Problem;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.Nodes;
import org.shockuq.random.Sampler;

/** Turns a case file's settings into a {@link Case}. */
final class CaseReader {
    private static final long MAX_SAMPLES = 1_000_000_000_000_000L;
    /** The most reported values per realisation: times × variables × cells. */
    private static final int MAX_VALUES = 1_000_000;

    private static final int MAX_LISTED = 32;
    /** Sobol indices cost 2048 draws per input; by default they are left out beyond this many. */
    private static final int MOST_SOBOL_INPUTS = 12;

    private CaseReader() {}

    /** {@code files} gives the bytes for a key and the path that it holds. */
    static Case read(Config config, String defaultTitle, BiFunction<String, String, byte[]> files) {
        try {
            return build(config, defaultTitle, new DataFiles(files));
        } catch (BadSetting fault) {
            throw located(fault, config);
        }
    }

    private static BadSetting located(BadSetting fault, Config config) {
        ConfigValue value = config.root();
        for (String part : fault.key().split("\\.", -1)) {
            value = value instanceof ConfigObject object ? object.get(part) : null;
        }
        if (value == null || value instanceof ConfigObject) {
            return fault;
        }
        String place = value.origin().description();
        return fault.at(
                place.startsWith("--set") ? "from --set" : place.replaceFirst(": (\\d+)(-\\d+)?$", ", line $1"));
    }

    private static Case build(Config config, String defaultTitle, DataFiles files) {
        Map<String, String> resolved = new LinkedHashMap<>();
        Section root = new Section("", config.root(), resolved)
                .only(
                        "title",
                        "equation",
                        "domain",
                        "time",
                        "random",
                        "initial",
                        "boundary",
                        "scheme",
                        "methods",
                        "seed",
                        "mc",
                        "dbfe",
                        "reprojection",
                        "gpc",
                        "collocation",
                        "output");
        String title = root.text("title", defaultTitle);
        Problem problem = ProblemReader.read(root, files);
        List<String> labels = Arrays.stream(Method.values())
                .filter(method -> method != Method.DBFE_RAW)
                .map(Method::label)
                .toList();
        List<String> asked = root.words("methods", List.of("mc", "dbfe"), labels);
        List<Method> methods = Arrays.stream(Method.values())
                .filter(method -> asked.contains((method == Method.DBFE_RAW ? Method.DBFE : method).label()))
                .toList();
        long seed = root.whole("seed", "1", Long.MIN_VALUE, Long.MAX_VALUE);
        Case.Sampling sampling = sampling(root.section("mc"), methods);
        DbfeSettings dbfe = dbfe(root.section("dbfe"));
        ReprojectionSettings reprojection = reprojection(root.section("reprojection"));
        Section gpcKeys = root.section("gpc").only("degree", "nodes", "filter");
        Gpc gpc = new Gpc(
                (int) gpcKeys.whole("degree", "3", 1, ChaosBasis.MAX_DEGREE),
                nodes(gpcKeys),
                gpcKeys.number("filter", "0"));
        Section collocationKeys = root.section("collocation").only("nodes", "degree");
        Collocation collocation =
                new Collocation(nodes(collocationKeys), collocationKeys.countOrAuto("degree", ChaosBasis.MAX_DEGREE));
        Case.Output output = output(root.section("output"), problem, methods);
        if (methods.contains(Method.EXACT)) {
            HopfLax.requireApplicable(problem);
        }
        return new Case(
                new CaseText(render(resolved), files.used()),
                title,
                problem,
                methods,
                seed,
                sampling,
                dbfe,
                reprojection,
                gpc,
                collocation,
                output);
    }

    private static int nodes(Section keys) {
        return keys.is("nodes", Section.AUTO) ? 0 : (int) keys.whole("nodes", Section.AUTO, LANES, Nodes.MAX_COUNT);
    }

    private static String render(Map<String, String> resolved) {
        StringBuilder text = new StringBuilder(CaseText.HEADING);
        String previous = "";
        for (Map.Entry<String, String> entry : resolved.entrySet()) {
            String section = entry.getKey().contains(".")
                    ? entry.getKey().substring(0, entry.getKey().indexOf('.'))
                    : "";
            text.append(section.equals(previous) ? "" : "\n")
                    .append(entry.getKey())
                    .append(" = ")
                    .append(entry.getValue())
                    .append('\n');
            previous = section;
        }
        return text.toString();
    }

    private static Case.Sampling sampling(Section keys, List<Method> methods) {
        keys.only("samples", "sampler", "tolerance", "save-samples");
        Sampler.Kind kind = keys.choice("sampler", Sampler.Kind.RANDOM);
        double tolerance = keys.positiveOr("tolerance", "none");
        long samples = keys.whole(
                "samples",
                tolerance > 0 ? "100000000" : "10000",
                2,
                kind == Sampler.Kind.SOBOL ? Sampler.MAX_SOBOL_SAMPLES : MAX_SAMPLES);
        boolean save = keys.flag("save-samples");
        if (save && !methods.contains(Method.MC)) {
            throw new BadSetting("mc.save-samples", "needs the method mc. Add mc to methods.");
        }
        return new Case.Sampling(samples, kind, tolerance, save);
    }

    private static DbfeSettings dbfe(Section keys) {
        keys.only("rank", "tolerance", "degree", "nodes", "frame", "integrator", "dissipation", "boundary");
        DbfeSettings defaults = DbfeSettings.automatic();
        return new DbfeSettings(
                keys.countOrAuto("rank", DbfeSettings.MAX_RANK),
                keys.number("tolerance", Text.of(defaults.tolerance())),
                keys.countOrAuto("degree", ChaosBasis.MAX_DEGREE),
                nodes(keys),
                keys.choice("frame", defaults.frame()),
                keys.choice("integrator", defaults.integrator()),
                keys.choice("dissipation", defaults.dissipation()),
                keys.choice("boundary", defaults.boundary()));
    }

    private static ReprojectionSettings reprojection(Section keys) {
        keys.only("lambda", "terms", "nodes", "edges", "crisp");
        return new ReprojectionSettings(
                keys.positiveOr("lambda", Section.AUTO),
                keys.countOrAuto("terms", ReprojectionSettings.MAX_TERMS),
                keys.countOrAuto("nodes", Integer.MAX_VALUE),
                keys.choice("edges", ReprojectionSettings.Edges.AUTO),
                keys.flag("crisp"));
    }

    private static Case.Output output(Section keys, Problem problem, List<Method> methods) {
        keys.only("variables", "quantiles", "thresholds", "probes", "sobol", "shock-samples");
        Equation equation = problem.equation();
        List<String> variables = keys.words(
                "variables",
                equation.variables(),
                Stream.concat(equation.variables().stream(), equation.primitives().stream())
                        .distinct()
                        .toList());
        long values = (long) problem.times().length
                * Math.max(variables.size(), problem.variables())
                * problem.grid().cells();
        if (values > MAX_VALUES) {
            throw new BadSetting(
                    "time.outputs",
                    "times × variables × cells is " + values + "; the limit is " + MAX_VALUES
                            + ". Use fewer output times or cells.");
        }
        double[] quantiles = keys.numbers("quantiles", MAX_LISTED);
        if (Arrays.stream(quantiles).anyMatch(probability -> probability <= 0 || probability >= 1)) {
            throw new BadSetting(
                    "output.quantiles",
                    "holds a value that is not between 0 and 1. Write the 99th percentile as 0.99.");
        }
        List<Case.Threshold> thresholds = new ArrayList<>();
        for (String variable : variables) {
            double[] levels = keys.isSection("thresholds")
                    ? keys.section("thresholds")
                            .only(variables.toArray(String[]::new))
                            .numbers(variable, MAX_LISTED)
                    : keys.numbers("thresholds", MAX_LISTED);
            Arrays.stream(levels).forEach(level -> thresholds.add(new Case.Threshold(variable, level)));
        }
        double[] probes = keys.numbers("probes", MAX_LISTED);
        Arrays.stream(probes)
                .forEach(x -> BadSetting.requireBetween(
                        "output.probes",
                        x,
                        problem.grid().left(),
                        problem.grid().right()));
        int inputs = SobolIndices.groups(problem.inputs()).size();
        boolean sobol = keys.is("sobol", Section.AUTO)
                ? inputs > 1 && inputs <= MOST_SOBOL_INPUTS && methods.stream().anyMatch(Method::isSurrogate)
                : keys.flag("sobol") && inputs > 0;
        if (sobol && methods.stream().noneMatch(method -> method.isSurrogate() || method == Method.MC)) {
            throw new BadSetting("output.sobol", "needs mc or a surrogate. Add mc or dbfe to methods.");
        }
        return new Case.Output(variables, quantiles, thresholds, probes, sobol, (int)
                keys.whole("shock-samples", "4096", 0, 1_000_000));
    }
}
