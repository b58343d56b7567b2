package org.shockuq.run.method;

import static org.shockuq.math.Numbers.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.data.Text;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.surrogate.Assessment;
import org.shockuq.method.surrogate.Ending;
import org.shockuq.method.surrogate.Refiner;
import org.shockuq.method.surrogate.SurrogateSettings;
import org.shockuq.scheme.Grid;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.line.Treatment;
import org.shockuq.verify.Comparison;
import org.shockuq.verify.Reference;

/** Puts into plain words what is wrong with a method's surrogate, and what would help. */
record Advice(Case runCase, SurrogateSettings settings, Reference check, Assessment seen, Refiner.Outcome outcome) {
    private static final double POOR_QUANTITY = 0.1;

    /** {@code ofMethod} is the method's advice, which goes before any other; {@code errors} are those of the quantities' fits. */
    List<String> warnings(Optional<String> ofMethod, Map<String, Double> errors) {
        return Stream.concat(
                        warnings(ofMethod).stream(),
                        poorQuantities(errors).map(faults -> settings.label() + " " + faults).stream())
                .toList();
    }

    /** For a stage before the answer, which lacks some {@code treatment}. */
    List<String> warningsOfStage(Result stage, String treatment) {
        return faults()
                .map(faults -> stage.label() + " is poor here: " + faults + ". Use the result under " + settings.label()
                        + ", which is this one " + treatment + ".")
                .stream()
                .toList();
    }

    private List<String> warnings(Optional<String> ofMethod) {
        String label = settings.label();
        double tolerance = settings.tolerance();
        Optional<String> faults = faults();
        if (outcome.ending() == Ending.HOPELESS) {
            return List.of(
                    label + " is poor here, and was given up after "
                            + outcome.best().nodes() + " nodes: " + faults.orElseThrow()
                            + ", and more nodes gain too little. No surrogate will serve for this case. Do not use these results; rely on mc.");
        }
        List<String> warnings = new ArrayList<>();
        faults.ifPresent(
                text -> warnings.add(label + " is poor here: " + text + ". " + ofMethod.orElseGet(this::remedy)));
        double error = check.relativeError(seen.sums());
        if (tolerance > 0 && !(error <= tolerance)) {
            warnings.add(
                    label + " cannot meet surrogate.tolerance: its estimated error stays at " + Numbers.brief(error, 2)
                            + "." + (faults.isPresent() ? "" : " " + ofMethod.orElseGet(this::remedy)));
        }
        return warnings;
    }

    private String remedy() {
        int nodes = outcome.best().nodes();
        return switch (outcome.ending()) {
            case NEEDS_NODES -> "Its error still falls with the nodes: set surrogate.tolerance, or rely on mc.";
            case AT_LIMIT ->
                "Its error still falls with the nodes, but it may have no more than these " + nodes + ". Rely on mc.";
            case NODES_GIVEN ->
                "Its settings hold it to " + nodes + " nodes, which limit it. Remove them, or rely on mc.";
            case NEEDS_CELLS -> "The grid limits it, and more nodes would not help. Raise domain.cells.";
            case STALLED -> "It gains too little from more nodes or finer solves. Rely on mc.";
            default -> "Rely on mc.";
        };
    }

    Optional<String> faults() {
        List<String> faults = new ArrayList<>();
        String truth = check.isRefined() ? "the truth" : "full solves";
        seen.poorVariable().ifPresent(variable -> {
            Comparison.Distances sums = seen.sums().get(variable);
            String name = check.variables().get(variable);
            faults.add(
                    sums.size() == 0
                            ? "its " + name + " is not zero, as it should be"
                            : "its " + name + " is about " + percent(sums.total() / sums.size()) + " off " + truth
                                    + (sums.spread() > 1e-9 * sums.size()
                                            ? ", which is " + percent(sums.total() / sums.spread())
                                                    + " of the uncertainty itself"
                                            : ""));
        });
        if (faults.isEmpty() && seen.hasPoorRegion()) {
            Comparison.Patch region = seen.region();
            Grid grid = runCase.problem().grid();
            faults.add("between x = " + Numbers.brief(grid.face(region.first()), 4) + " and "
                    + Numbers.brief(grid.face(region.end()), 4)
                    + " at t = " + Text.of(runCase.problem().times()[region.time()]) + ", its error in "
                    + check.variables().get(region.variable())
                    + " is at least " + percent(Assessment.POOR_SHARE * region.share())
                    + " of the standard deviation there");
        }
        if (seen.oscillates()) {
            faults.add("its realisations oscillate (" + percent(seen.score().variation() - 1) + " more variation than "
                    + truth + ")");
        }
        return Optional.of(String.join(", and ", faults)).filter(text -> !text.isEmpty());
    }

    /** What the method did unasked. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        Effort effort = outcome.best().effort();
        if (!outcome.setback().isEmpty()) {
            notes.add(outcome.setback());
        } else if (effort.fixedFrame() && outcome.ending() != Ending.HOPELESS) {
            notes.add("it fell back to the fixed frame, which came nearer the truth than the moving one.");
        }
        if (effort.refinement() > 1 && settings.refinement() == 0) {
            notes.add("its " + outcome.best().nodes() + " nodes were solved on "
                    + effort.refinement() * runCase.problem().grid().cells()
                    + " cells, to come nearer the truth. surrogate.refinement = 1 keeps them on the case's grid.");
        }
        keptExpansion(runCase.problem().times(), outcome.best().treatments()).ifPresent(notes::add);
        return notes.stream().map(note -> settings.label() + ": " + note).toList();
    }

    /** Names the quantities whose fit is off by more than a tenth of their standard deviation. */
    static Optional<String> poorQuantities(Map<String, Double> errors) {
        return errors.entrySet().stream()
                .filter(error -> error.getValue() > POOR_QUANTITY)
                .map(error -> error.getKey() + " (" + percent(error.getValue()) + ")")
                .reduce((some, next) -> some + ", " + next)
                .map(names -> "fits some quantities poorly, as a share of their standard deviation: " + names
                        + ". Rely on mc or mfmc for those.");
    }

    /** A note on the output times at which reprojection did not help, if there are any. */
    private static Optional<String> keptExpansion(double[] times, List<Treatment> choices) {
        int[] kept = Doubles.where(choices.size(), time -> !choices.get(time).reprojected());
        String listed =
                Arrays.stream(kept).mapToObj(time -> Text.of(times[time])).collect(Collectors.joining(", "));
        String when = kept.length > 4 ? " at " + kept.length + " of the times" : " at t = " + listed;
        boolean cleaned = Arrays.stream(kept)
                .mapToObj(choices::get)
                .anyMatch(choice -> choice.ripple() > 0 || choice.steepening() > 0);
        String note = "Gegenbauer reprojection came no nearer the truth than the expansion"
                + (kept.length == times.length ? "" : when) + ", so the expansion is kept"
                + (cleaned ? ", and only cleaned of ripples and smear." : ".");
        return kept.length == 0 ? Optional.empty() : Optional.of(note);
    }
}
