package org.shockuq.casefile;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.shockuq.data.DataFile;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;
import org.shockuq.model.ReportedVariables;
import org.shockuq.problem.Problem;
import org.shockuq.random.Sampler;

/** One reading of a case file. The order in which its keys are read is their order in the resolved text. */
public final class CaseReader {
    /** The top-level keys that belong to no single method. */
    private static final String KEYS =
            "title define equation domain time random correlation initial boundary inflows quantities scheme methods seed mc estimate output";

    private static final long MAX_SAMPLES = 1_000_000_000_000_000L;

    private final Config config;
    private final String defaultTitle;
    private final DataFiles files;
    private final ResolvedSettings resolved = new ResolvedSettings();

    /** Parses a user's case file, with KEY=VALUE settings laid over it. */
    public CaseReader(Location file, List<String> overrides, FileSource source) {
        Hocon.Parsed parsed = Hocon.read(file, overrides, source);
        this.config = parsed.settings();
        this.defaultTitle = file.stem();
        this.files = new DataFiles((keys, path) -> data(source, file, parsed.included(), keys, path), false, false);
    }

    /** A data file is sought beside the file that names it, and then beside the top file. */
    private static DataFile data(FileSource source, Location top, List<Location> included, Section keys, String path) {
        Location naming = new Location(keys.origin("file"));
        DataFile beside =
                new DataFile(source, (included.contains(naming) ? naming : top).sibling(path), keys.path("file"));
        DataFile atTop = new DataFile(source, top.sibling(path), keys.path("file"));
        return included.contains(naming) && !beside.exists() && atTop.exists() ? atTop : beside;
    }

    /** Parses a resolved case. */
    public CaseReader(CaseText text) {
        this.config = Hocon.resolved(text.settings());
        this.defaultTitle = "";
        this.files = new DataFiles((keys, path) -> copy(text, keys, path), true, text.pointwise());
    }

    private static DataFile copy(CaseText text, Section keys, String path) {
        byte[] bytes = text.files().get(path);
        if (bytes == null) {
            throw keys.fault("file", "names " + path + ", which is not in the run folder. Run the case again.");
        }
        return DataFile.of(bytes, path, keys.path("file"));
    }

    public Section root() {
        return new Section("", config.root(), resolved);
    }

    /**
     * Reads the problem, the sampling and the reported variables.
     *
     * @param sections by the names that {@code methods} may list, the top-level sections that hold their keys
     * @param readMethods reads those keys, and gives the results of each method that is listed, with its answer last
     */
    public Case read(Map<String, List<String>> sections, Function<List<String>, List<List<Result>>> readMethods) {
        List<String> known = new ArrayList<>(List.of(KEYS.split(" ", -1)));
        sections.values().forEach(known::addAll);
        Section root = root().only(known);
        String title = root.text("title", defaultTitle);
        ProblemReader.StatedProblem stated = ProblemReader.read(root, files);
        Problem problem = stated.problem();

        List<String> listed =
                root.words("methods", Notation.of(problem.domain()).defaultMethods, List.copyOf(sections.keySet()));
        long seed = root.whole("seed", "1", Long.MIN_VALUE, Long.MAX_VALUE);
        Case.Sampling sampling = sampling(root.section("mc"), listed, problem);
        List<List<Result>> results = readMethods.apply(listed);
        List<Result> answers =
                results.stream().map(stages -> stages.get(stages.size() - 1)).toList();
        List<Result> all = results.stream().flatMap(List::stream).toList();
        List<String> warnings = new ArrayList<>(stated.warnings());
        warnings.addAll(UnusedKeys.warnings(resolved, problem, sections, listed));
        return new Case(
                title,
                problem,
                stated.region().crs(),
                stated.region().inMetres(),
                stated.observations(),
                List.copyOf(warnings),
                seed,
                sampling,
                estimate(root.section("estimate")),
                variables(root.section("output"), problem),
                answers,
                all);
    }

    /** All that has been read. */
    public CaseText text() {
        return files.with(resolved.text());
    }

    public String fingerprint() {
        return resolved.fingerprint(text().files());
    }

    /** The same fault, with the line on which its key was set. */
    public BadSetting located(BadSetting fault) {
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

    private static Case.Sampling sampling(Section keys, List<String> methods, Problem problem) {

        Sampler.Kind kind = keys.choice("sampler", Sampler.Kind.RANDOM);
        double tolerance = keys.positiveOr("tolerance", "none");
        long most = kind == Sampler.Kind.SOBOL ? Sampler.MAX_SOBOL_SAMPLES : MAX_SAMPLES;
        String usual =
                tolerance > 0 ? "100000000" : Integer.toString(problem.budgets().samples());
        long samples = keys.whole("samples", usual, 1, most);
        boolean save = keys.flag("save-samples");
        List<String> aims = new ArrayList<>(List.of("none"));
        problem.quantities().slots().forEach(slot -> aims.add(slot.quantity().name()));
        String aim = keys.word("quantity", "none", aims);
        keys.refuseUnread();
        if (samples == 1 && (methods.contains("mlmc") || methods.contains("mfmc"))) {
            throw new BadSetting(
                    "mc.samples", "is 1, but mlmc and mfmc need variances. Give more, or set methods = mc.");
        }
        if (save && !methods.contains("mc")) {
            throw new BadSetting("mc.save-samples", "needs the method mc. Add mc to methods.");
        }
        return new Case.Sampling(samples, kind, tolerance, aim.equals(aims.get(0)) ? "" : aim, save);
    }

    private static Case.EstimateSettings estimate(Section keys) {
        int solves = keys.countOrAuto("solves", 2, Case.EstimateSettings.MAX_SOLVES);
        String refinement = keys.word("refinement", Section.AUTO, List.of(Section.AUTO, "1", "2", "4"));
        keys.refuseUnread();
        return new Case.EstimateSettings(solves, Section.AUTO.equals(refinement) ? 0 : Integer.parseInt(refinement));
    }

    private static List<String> variables(Section keys, Problem problem) {
        List<String> variables =
                keys.words("variables", problem.equation().variables(), ReportedVariables.known(problem));
        long values = (long) problem.shape().times()
                * Math.max(variables.size(), problem.variables())
                * problem.shape().cells();
        int most = Notation.of(problem.domain()).mostValues;
        if (values > most) {
            throw new BadSetting(
                    problem.shape().times() > 1 ? "time.outputs" : "domain.cells",
                    "times × variables × cells is " + values + "; the limit is " + most
                            + ". Use fewer output times or cells.");
        }
        if (values + problem.quantities().size() > most) {
            throw new BadSetting(
                    "quantities",
                    "have " + problem.quantities().size() + " values, which with the variables' " + values
                            + " pass the limit of " + most + ". Use fewer maps, or a longer step in every.");
        }
        return variables;
    }
}
