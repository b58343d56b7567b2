package org.shockuq.casefile;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.shockuq.data.Text;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;

/** Reads the keys that state the problem: equation, domain, time, inputs, initial state, boundaries and scheme. */
final class ProblemReader {
    private static final List<String> BOUNDARY_WORDS =
            Arrays.stream(Boundary.Named.values()).map(Section::spelling).toList();

    private ProblemReader() {}

    /** A problem, with what its case says beside it; see {@link Case}. */
    record StatedProblem(Problem problem, Region region, List<Observations> observations, List<String> warnings) {}

    static StatedProblem read(Section root, DataFiles files) {
        List<String> inputs = root.section("random").keys();
        // These are noted later, so that the resolved case has its keys in the manual's order.
        Region region = RegionReader.read(root, files);
        Domain domain = region.domain();
        Notation notation = Notation.of(domain);
        Section time = root.unnoted().required("time").only("start", "end", "outputs", "cfl", "step");
        FormulaReader formulas = new FormulaReader(files, region, time, inputs);
        formulas.define(root.section("define"));
        EquationReader equations = new EquationReader(root.required("equation"), formulas, domain.dimensions());
        Equation equation = equations.read();
        Equation law = notation.alongX(equation);
        List<String> ofEquation = Stream.of(
                        law.variables(), law.primitives(), law.definitions().keySet())
                .flatMap(Collection::stream)
                .toList();
        // A definition may be the bed, and then go by that name.
        formulas.requireUndefined(
                ofEquation.stream().filter(name -> !Medium.BED.equals(name)).toList());
        formulas.know(ofEquation);
        Problem.Builder problem = Problem.of(equation, domain);
        equations.sources(equation, law.variables(), problem);
        RegionReader.note(root.required("domain"), region);
        time(root.required("time"), root.section("scheme"), problem);
        for (String name : inputs) {
            problem.random(name, InputReader.read(root.section("random").section(name), name, domain, files));
        }
        LawReader.correlations(root, inputs, problem);
        Section initial = root.required("initial");
        initial.keys().forEach(key -> problem.initial(Text.meant(key, ofEquation), formulas.read(initial, key, null)));
        List<String> sides = Domain.SIDES.subList(0, domain.sides());
        Section keys = root.required("boundary");
        Domain.SIDES.stream().skip(sides.size()).filter(keys::has).findFirst().ifPresent(side -> {
            throw keys.fault(side, "is for two dimensions. Remove it, or add domain.bottom and domain.top.");
        });
        keys.only(Stream.concat(sides.stream(), notation.boundaryKeys.stream()).toList());
        List<String> named = Stream.concat(ofEquation.stream(), formulas.definitions().keySet().stream())
                .toList();
        List<String> givable = Stream.concat(
                        named.stream(), Stream.of(Water.DISCHARGE).filter(name -> law instanceof Water))
                .toList();
        List<Boundary> all = sides.stream()
                .map(side -> boundary(keys, side, law.variables(), givable, formulas))
                .toList();
        SiteReader site = new SiteReader(root, formulas);
        QuantityReader quantities = new QuantityReader(formulas);
        List<String> taken = Stream.concat(named.stream(), inputs.stream()).toList();
        problem.quantities(quantities.read(root.section("quantities"), taken), time.number("end"));
        formulas.definitions().forEach(problem::define);
        formulas.finish(root.section("time"));
        formulas.maps.fields().forEach(problem::random);
        Problem built = problem.boundaries(all)
                .site(site.site(formulas.maps, law))
                .sketch(files.arePointwise())
                .build();
        site.requireOutside(built);
        return new StatedProblem(built, region, quantities.observations(built), formulas.maps.warnings());
    }

    private static void time(Section time, Section scheme, Problem.Builder problem) {
        scheme.only("order", "flux", "integrator");
        double end = time.number("end");
        BadSetting.requireAtLeast("time.end", end, 0);
        double[] outputs = time.numbers("outputs", Problem.MAX_TIMES, end);
        if (Arrays.stream(outputs).anyMatch(output -> output > end)) {
            throw new BadSetting(
                    "time.outputs",
                    "holds a time after time.end = " + Text.of(end) + ". Remove it, or raise time.end.");
        }
        double step = time.positiveOr("step", Section.AUTO);
        int order = (int) scheme.whole("order", "2", Integer.MIN_VALUE, Integer.MAX_VALUE);
        Scheme standard = Scheme.standard(order);
        Scheme.Flux flux = scheme.choice("flux", standard.flux());
        Integrator integrator = scheme.choice("integrator", standard.integrator());
        double usualCfl = Scheme.defaultCfl(order, integrator);
        if (step > 0 && time.has("cfl")) {
            throw new BadSetting(
                    "time.cfl", "and time.step are both set. Keep one: remove time.cfl, or set time.step = auto.");
        }
        double cfl = step > 0 ? usualCfl : time.number("cfl", Text.of(usualCfl));
        problem.times(outputs).scheme(new Scheme(order, flux, integrator, cfl, step));
    }

    /** {@code givable} are the names whose values a boundary may give. */
    private static Boundary boundary(
            Section keys, String side, List<String> variables, List<String> givable, FormulaReader formulas) {
        if (keys.isSection(side)) {
            Section values = keys.section(side);
            if (values.has("where") || values.has("then") || values.has("else")) {
                Formula where = formulas.condition(values.only("where", "then", "else"), "where");
                Boundary then = boundary(values, "then", variables, givable, formulas);
                return new Boundary.Switched(where, then, boundary(values, "else", variables, givable, formulas));
            }
            if (values.has("file") && variables.size() == 1) {
                return new Boundary.Given(Map.of(variables.get(0), formulas.inTime(keys, side, variables.get(0))));
            }
            Map<String, Formula> given = new TreeMap<>();
            if (values.has("file")) {
                given.putAll(
                        formulas.columns(values, givable.stream().distinct().toList()));
            }
            values.keys().stream()
                    .filter(key -> !values.has("file") || !FormulaReader.SERIES_KEYS.contains(key))
                    .forEach(key -> given.put(Text.meant(key, givable), formulas.inTime(values, key, key)));
            return new Boundary.Given(given);
        }
        String text = keys.raw(side, "");
        List<String> parts = List.of(text.toLowerCase(Locale.ROOT).split("-", -1));
        boolean namesInput = formulas.names().stream().anyMatch(name -> parts.contains(name.toLowerCase(Locale.ROOT)));
        boolean isWord = text.matches("[\\p{L}-]{3,}|") && !namesInput && !text.endsWith("pi");
        if (isWord || BOUNDARY_WORDS.contains(text)) {
            return Boundary.Named.valueOf(keys.word(side, null, BOUNDARY_WORDS).toUpperCase(Locale.ROOT));
        }
        if (variables.size() > 1) {
            String example = side + " { " + String.join(" = ..., ", variables) + " = ... }.";
            throw keys.fault(side, "is one formula, but the equation has several variables. Write " + example);
        }
        return new Boundary.Given(Map.of(variables.get(0), formulas.read(keys, side, null)));
    }
}
