package org.shockuq.run.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseReader;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.output.Density;
import org.shockuq.output.ErrorMaps;
import org.shockuq.output.Exceedance;
import org.shockuq.output.FirstSolves;
import org.shockuq.output.LocalErrors;
import org.shockuq.output.Modes;
import org.shockuq.output.Observed;
import org.shockuq.output.Output;
import org.shockuq.output.Outputs;
import org.shockuq.output.QuantitySamples;
import org.shockuq.output.QuantityTails;
import org.shockuq.output.RealisationMaps;
import org.shockuq.output.Realisations;
import org.shockuq.output.Sensitivity;
import org.shockuq.output.Shocks;
import org.shockuq.output.Statistics;
import org.shockuq.output.Volumes;
import org.shockuq.run.work.TaskInput;
import org.shockuq.store.RunFolder;

/** The methods and the outputs that a case can use, in the order in which they are read, run and reported. */
public record Catalogue(List<Method.Type> methods, List<Output.OutputReader> outputs) implements TaskInput.CaseSource {
    /** The product's own. */
    public static final Catalogue STANDARD = new Catalogue(
            List.of(
                    MonteCarloMethod.TYPE,
                    ExactMethod.TYPE,
                    MultilevelMethod.TYPE,
                    DbfeMethod.TYPE,
                    GpcMethod.TYPE,
                    CollocationMethod.TYPE,
                    MultifidelityMethod.TYPE),
            List.of(
                    Output.byDimension(
                            (runCase, keys) -> new LocalErrors(runCase), (runCase, keys) -> new ErrorMaps(runCase)),
                    Statistics::new,
                    Exceedance::new,
                    Density::new,
                    Sensitivity::new,
                    Output.byDimension(Shocks::new, Shocks::none),
                    (runCase, keys) -> new Realisations(),
                    Output.byDimension(Output.NONE, (runCase, keys) -> new RealisationMaps()),
                    Output.byDimension(Output.NONE, (runCase, keys) -> new FirstSolves(runCase)),
                    Modes.READER,
                    (runCase, keys) -> new QuantityTails(runCase),
                    QuantitySamples::new,
                    (runCase, keys) -> new Observed(runCase),
                    (runCase, keys) -> new Volumes(runCase)));

    /** Reads a case. Every method's keys are read, whether or not the case lists it. */
    public Plan read(CaseReader reader) {
        try {
            Section root = reader.root();
            Map<String, List<String>> sections = new LinkedHashMap<>();
            methods.forEach(type -> sections.put(type.name(), List.of(type.sections())));
            List<String> names = methods.stream().map(Method.Type::name).toList();
            List<Method> known = new ArrayList<>();
            Case runCase = reader.read(sections, listed -> {
                methods.forEach(type -> known.add(type.reader().read(root)));
                sections.values().stream()
                        .flatMap(List::stream)
                        .forEach(section -> root.section(section).refuseUnread());
                IntStream asked = listed.stream().mapToInt(names::indexOf).sorted();
                return asked.mapToObj(index -> known.get(index).results).toList();
            });
            List<Output> read = outputs.stream()
                    .map(output -> output.read(runCase, root.section("output")))
                    .toList();
            root.section("output").refuseUnread();
            Plan plan = new Plan(reader.text(), reader.fingerprint(), known, new Outputs(runCase, read));
            plan.methods().forEach(method -> method.requireApplicable(runCase));
            return plan;
        } catch (BadSetting fault) {
            throw reader.located(fault);
        }
    }

    /** The plan of a finished run, with the methods that have results. */
    public Plan read(RunFolder run) {
        return without(read(run.caseText()), run.summary().failed().keySet());
    }

    /** Rebuilds a plan from its resolved text. */
    public Plan read(CaseText text) {
        return read(new CaseReader(text));
    }

    @Override
    public Outputs outputsOf(CaseText text) {
        return read(text).outputs();
    }

    /** The same case without some of its methods. It keeps its fingerprint, since it belongs to the same run. */
    public Plan without(Plan plan, Set<String> dropped) {
        if (dropped.isEmpty()) {
            return plan;
        }
        List<String> kept = plan.runCase().answers().stream()
                .map(Result::label)
                .filter(label -> !dropped.contains(label))
                .toList();
        // Two keys need some method, and go with it.
        CaseText text = plan.text()
                .with("methods = " + kept + "\n"
                        + (kept.contains(Result.MC.label()) ? "" : "mc.save-samples = false\n"));
        Plan fewer;
        try {
            fewer = read(text);
        } catch (BadSetting sobolHasNoMethod) {
            fewer = read(text.with("output.sobol = auto\n"));
        }
        return new Plan(fewer.text(), plan.fingerprint(), fewer.known(), fewer.outputs());
    }
}
