package org.shockuq.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.Text;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.output.Maps;
import org.shockuq.output.Plots;
import org.shockuq.page.Atlas;
import org.shockuq.page.Page;
import org.shockuq.page.TextTable;
import org.shockuq.run.method.Plan;
import org.shockuq.run.work.Progress;
import org.shockuq.scheme.Domain;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** The report of one run: first the answer, then the evidence for it. The outputs draw most of it. */
public final class RunReport {
    /** The most output times that are shown. */
    private static final int TIMES = 12;

    /** The parts that come first, and those that come last. Any others lie between them. */
    private static final List<String> FIRST = List.of(
            Plots.QUANTITIES,
            Plots.MEASUREMENTS,
            Plots.DISTRIBUTIONS,
            Plots.ANSWER,
            "Shocks",
            Plots.REALISATIONS,
            "Moments",
            Plots.TAILS);

    private static final List<String> LAST = List.of(Plots.ERRORS, "Modes", "Cost", "Settings");

    private RunReport() {}

    /** The content of report.html. */
    public static byte[] html(Plan plan, RunFolder folder) {
        Case runCase = plan.runCase();
        Summary summary = folder.summary();
        double[] all = runCase.problem().times();
        int shown = Math.min(TIMES, all.length);
        double[] times = Doubles.of(shown, index -> all[shown == 1 ? 0 : index * (all.length - 1) / (shown - 1)]);
        Domain domain = runCase.problem().domain();
        Plots plots = new Plots(folder, runCase, times);
        Atlas atlas = plots.atlas(() -> plan.outputs().all().stream()
                .flatMap(output -> output.maps(new Maps(plots)).stream())
                .toList());
        boolean averaged = atlas.columns() > 0 && atlas.columns() * atlas.rows() < domain.cells();
        int inputs = runCase.problem().inputs().dimension();
        String subtitle = domain.size() + " cells, " + inputs + (inputs == 1 ? " random input" : " random inputs")
                + (summary.samples() > 0
                        ? ", " + summary.samples() + (summary.samples() == 1 ? " sample" : " samples")
                        : "")
                + (shown < all.length ? "; " + shown + " of " + all.length + " output times are shown" : "")
                + (averaged ? "; the maps are averaged to " + atlas.columns() + " × " + atlas.rows() : "");
        List<String> labels = runCase.results().stream().map(Result::label).toList();
        List<String> hidden = new ArrayList<>(labels);
        runCase.answers().forEach(answer -> hidden.remove(answer.label()));
        List<String> named = Arrays.stream(times).mapToObj(Text::of).toList();
        List<Page.Part> parts = parts(plan, plots, atlas);
        return new Page(Summary.FORMAT, summary.title(), subtitle, labels, hidden, named, runCase.variables(), parts)
                .html(atlas);
    }

    private static List<Page.Part> parts(Plan plan, Plots plots, Atlas atlas) {
        Summary summary = plots.run().summary();
        List<Page.Part> parts = new ArrayList<>();
        plan.outputs().all().forEach(output -> parts.addAll(output.draw(plots)));
        parts.add(Page.Part.of(Plots.ANSWER, trust(plan.runCase(), summary), List.of()));
        String opening = plan.runCase().problem().quantities().numbers().isEmpty() ? Plots.ANSWER : Plots.QUANTITIES;
        List<String> warnings = new ArrayList<>();
        summary.failed().forEach((method, message) -> warnings.add(SummaryTables.failure(method, message)));
        warnings.addAll(SummaryTables.warnings(plan.runCase(), summary));
        parts.add(Page.Part.of(opening, "", List.of()).withWarnings(warnings));
        SummaryTables.notes(summary).forEach(note -> parts.add(Page.Part.of(Plots.ERRORS, note, List.of())));
        parts.add(Page.Part.of(Plots.ERRORS, "", List.of(), SummaryTables.errors(summary, name -> "-")));
        String split = summary.estimate() == null || summary.estimate().refinement() == 1
                ? ""
                : "The total error and its parts are estimated from "
                        + summary.estimate().solves() + " inputs, solved on grids up to "
                        + summary.estimate().refinement()
                        + " times as fine. Each part is relative, in L1 over all times and cells.";
        parts.add(Page.Part.of(Plots.ERRORS, split, List.of(), SummaryTables.budgets(plan.runCase(), summary)));
        String cost =
                "CPU time on the driver and all executors; in a short run it is mostly that of code which is not yet compiled. Full solves count the scheme's work alone, without fits and draws. The run took "
                        + Progress.duration(summary.wallSeconds()) + " on the clock.";
        parts.add(Page.Part.of("Cost", cost, List.of(), SummaryTables.costs(summary)));
        Map<String, String> versions = summary.versions();
        String made = "shockuq " + versions.get("shockuq") + " on Spark " + versions.get("spark") + " and Java "
                + versions.get("java") + ".";
        String settings = plan.text().settings();
        parts.add(new Page.Part("Settings", List.of(made), List.of(), List.of(), List.of(), settings));
        Map<String, Page.Part> joined = new LinkedHashMap<>();
        FIRST.forEach(heading -> joined.put(heading, Page.Part.of(heading, "", List.of())));
        parts.sort(Comparator.comparingInt(part -> LAST.indexOf(part.heading())));
        parts.forEach(part -> joined.merge(part.heading(), part, Page.Part::plus));
        joined.values()
                .removeIf(part -> part.figures().isEmpty()
                        && part.tables().isEmpty()
                        && part.listing().isEmpty()
                        && !atlas.hasHeading(part.heading()));
        return List.copyOf(joined.values());
    }

    /** How far the answers can be trusted. */
    private static String trust(Case runCase, Summary summary) {
        StringBuilder text = new StringBuilder();
        for (Result answer : runCase.answers()) {
            Double total = summary.of(answer).estimatedTotalL1Error();
            Double error = total != null ? total : summary.of(answer).estimatedL1Error();
            if (error != null && error > 0 && answer.isSampled()) {
                text.append("Realisations of " + answer.label() + " differ from "
                        + (total != null ? "the true solution" : "full solves") + " by about "
                        + Numbers.percent(error) + ". ");
            }
        }
        String rest = summary.of(runCase.leading()).estimatedTotalL1Error() == null
                ? "The grid's own error comes on top: compare with a run on more cells to see it."
                : String.join(" ", SummaryTables.nextSteps(runCase, summary));
        String sampling = summary.samples() == 1
                ? "This is a single sample, at inputs that were drawn at random, and it says nothing of the uncertainty. "
                : "Sampling leaves a standard error of at most "
                        + TextTable.error(summary.of(runCase.leading()).largestMeanStderr()) + " in the mean. ";
        return text + sampling + rest;
    }
}
