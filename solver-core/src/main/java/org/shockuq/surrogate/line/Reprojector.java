package org.shockuq.surrogate.line;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.fit.ResponseFit;
import org.shockuq.fronts.EdgeDetector;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.FrontMatcher;
import org.shockuq.fronts.Gegenbauer;
import org.shockuq.fronts.Pieces;
import org.shockuq.fronts.Profile;
import org.shockuq.fronts.Tracks;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.problem.Problem;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.verify.Reference;

/** Reprojects one output time with one choice of fronts, and tunes what the settings leave open. */
final class Reprojector {
    /** Legendre's weight comes first. The second leans less on a piece's ends, but needs a piece that few terms resolve. */
    private static final double LAMBDA = 0.5;

    private static final double SECOND_LAMBDA = 2;
    private static final int MOST_TERMS_FOR_SECOND_LAMBDA = 31;
    private static final int[] TERMS = {1, 2, 4, 7, 11, 15, 23, 31, 47, 63, 95};
    private static final double[] STEEPENINGS = {0.5, 1};
    private static final double[] RIPPLES = {0, 0.003, 0.02, 0.08, 0.25};

    /** The least share of the realisations in which a front must occur to be followed. */
    private static final double SUPPORT = 0.03;

    /** A later, larger candidate is preferred only if its score is below this share of the earlier one's. */
    private static final double MARGIN = 0.98;

    /** A candidate with this multiple of another's score is not tuned further. */
    private static final double HOPELESS = 3;

    /** Fronts are tried as they are, too, unless sharpening them has brought the score below this. */
    private static final double CLEAR_GAIN = 0.5;

    /** Which of the detected fronts cut the domain. */
    enum Selection {
        JUMPS,
        JUMPS_AND_RAMPS,
        STRONGEST,
        NONE,
        /** Among many inputs no node has a near neighbour, so a track that is continued from node to node strays. */
        STRONGEST_OF_EACH_NODE
    }

    /** A snapshot and how it was made. {@code sharpened} and {@code selection} mean nothing for a raw expansion. */
    record Candidate(Snapshot snapshot, Selection selection, boolean sharpened, double ripple, double score) {
        Candidate orBetter(Candidate other) {
            return other.score < MARGIN * score ? other : this;
        }

        static Candidate raw(Snapshot snapshot) {
            return new Candidate(snapshot, Selection.NONE, false, 0, 0);
        }

        Candidate with(Snapshot other) {
            return new Candidate(other, selection, sharpened, ripple, score);
        }

        Treatment choice() {
            Pieces pieces = snapshot.pieces();
            return pieces == null
                    ? new Treatment(false, 0, 0, 0, 0, snapshot.cleanup().steepening(), ripple)
                    : new Treatment(true, pieces.fronts()[0].length, pieces.lambda(), pieces.terms(), 0, 0, ripple);
        }
    }

    /** What tasks share. Without a reference nothing is tuned. {@code chosen} has what a task starts from, for each time. */
    record Work(
            NodeSolution solution,
            ReprojectionSettings settings,
            @Nullable Reference tuning,
            List<Candidate> chosen) {}

    private final Problem problem;
    private final NodeSolution solution;
    private final ReprojectionSettings settings;
    private final Candidate start;
    private final List<Profile> profiles;
    private final double[] scales;
    private final @Nullable TuningSet tuning;
    private final boolean published;

    /** Made for the first series of a choice of fronts, and kept for the others. */
    private @Nullable ResponseFit fit;

    private Reprojector(Problem problem, Work work, int time) {
        this.problem = problem;
        this.solution = work.solution();
        this.settings = work.settings();
        this.start = work.chosen.get(time);
        this.profiles = solution.expansions().get(time).profiles(problem);
        this.scales = Profile.scales(profiles);
        this.tuning = work.tuning == null ? null : new TuningSet(problem, work.tuning, time);
        this.published = settings.edges() == ReprojectionSettings.Edges.ZERO_CROSSING;
    }

    static List<Selection> selections(Problem problem, ReprojectionSettings settings) {
        if (!settings.isTuned() || settings.edges() != ReprojectionSettings.Edges.AUTO) {
            return List.of(Selection.JUMPS);
        }
        boolean many = problem.inputs().varying().length > ReprojectionSettings.FEW_INPUTS;
        return Stream.of(Selection.values())
                .filter(selection -> many || selection != Selection.STRONGEST_OF_EACH_NODE)
                .toList();
    }

    /** From the raw expansion at one output time: the same with the best removal of ripples and steepening. */
    static Candidate cleaned(Problem problem, Work work, int time) {
        Reprojector tuner = new Reprojector(problem, work, time);
        Candidate smoothed = tuner.withBestRipple(tuner.start);
        return Arrays.stream(STEEPENINGS)
                .mapToObj(share -> tuner.scored(smoothed.with(tuner.start.snapshot.steepened(share)), smoothed.ripple))
                .reduce(smoothed, Candidate::orBetter);
    }

    /** From the {@link #cleaned} expansion: the best series with one choice of fronts at one time, or that expansion if an earlier choice has the same fronts. */
    static Candidate best(Problem problem, Work work, int task) {
        List<Selection> selections = selections(problem, work.settings);
        return new Reprojector(problem, work, task / selections.size()).best(selections.get(task % selections.size()));
    }

    /** From the best series on fewer nodes: the best with its fronts on all of them. */
    static Candidate enlarged(Problem problem, Work work, int time) {
        Reprojector tuner = new Reprojector(problem, work, time);
        Tracks tracks = tuner.tracks(tuner.start.selection);
        return tuner.finished(
                tracks, tuner.sized(tracks, tuner.start.selection, tuner.start.sharpened, tuner.firstLambda()));
    }

    /** From what was chosen for another solution: the same treatment of this one, with no tuning. */
    static Candidate repeated(Problem problem, Work work, int time) {
        Reprojector other = new Reprojector(problem, work, time);
        Candidate chosen = other.start;
        Pieces pieces = chosen.snapshot.pieces();
        Snapshot snapshot = pieces == null
                ? new ExpansionFit(problem, work.solution)
                        .snapshot(work.solution.expansions().get(time))
                        .steepened(chosen.snapshot.cleanup().steepening())
                : other.fitted(other.tracks(chosen.selection), chosen.sharpened, pieces.lambda(), pieces.terms());
        return other.scored(chosen.with(snapshot), chosen.ripple);
    }

    private Candidate best(Selection selection) {
        if (!settings.isTuned()) {
            Snapshot given = fitted(tracks(selection), !published, settings.lambda(), settings.terms());
            return new Candidate(given, selection, !published, 0, 0);
        }
        FrontMatcher matcher = matcher(selection);
        FrontMatcher.Template template = template(matcher, selection);
        if (selection != Selection.STRONGEST_OF_EACH_NODE
                && Arrays.stream(Selection.values())
                        .takeWhile(earlier -> earlier != selection)
                        .anyMatch(earlier -> template(matcher, earlier).fronts().equals(template.fronts()))) {
            return start;
        }
        Tracks tracks = matcher.follow(template);
        boolean anySharp = !published
                && Arrays.stream(tracks.fronts())
                        .flatMap(Arrays::stream)
                        .anyMatch(front -> front != null && front.sharp());
        Candidate candidate = sized(tracks, selection, anySharp, firstLambda());
        if (candidate.score > HOPELESS * start.score) {
            return candidate;
        }
        if (anySharp && !settings.crisp() && candidate.score > CLEAR_GAIN) {
            candidate = candidate.orBetter(sized(tracks, selection, false, firstLambda()));
        }
        return finished(tracks, candidate);
    }

    private double firstLambda() {
        return settings.lambda() > 0 ? settings.lambda() : LAMBDA;
    }

    /** With the second λ if that is better, and the best removal of ripples. */
    private Candidate finished(Tracks tracks, Candidate candidate) {
        boolean open = settings.lambda() == 0 && candidate.choice().terms() <= MOST_TERMS_FOR_SECOND_LAMBDA;
        return withBestRipple(
                open
                        ? candidate.orBetter(sized(tracks, candidate.selection, candidate.sharpened, SECOND_LAMBDA))
                        : candidate);
    }

    private Tracks tracks(Selection selection) {
        FrontMatcher matcher = matcher(selection);
        return matcher.follow(template(matcher, selection));
    }

    private FrontMatcher matcher(Selection selection) {
        Comparator<Front> byStrength = Comparator.comparingDouble(front -> front.strength(scales));
        List<List<Front>> found = profiles.stream()
                .map(profile -> published ? EdgeDetector.findZeroCrossing(profile) : EdgeDetector.find(profile, scales))
                .map(fronts -> selection == Selection.STRONGEST_OF_EACH_NODE
                        ? fronts.stream().max(byStrength).stream().toList()
                        : fronts)
                .toList();
        return new FrontMatcher(problem, solution.nodes(), found, scales);
    }

    private static FrontMatcher.Template template(FrontMatcher matcher, Selection selection) {
        int most = selection == Selection.NONE ? 0 : selection == Selection.STRONGEST ? 1 : FrontMatcher.MOST_TRACKS;
        return matcher.template(front -> selection != Selection.JUMPS || front.sharp(), most, SUPPORT);
    }

    /** The series with the best number of terms. They are cut back until the score has clearly risen. */
    private Candidate sized(Tracks tracks, Selection selection, boolean sharpen, double lambda) {
        int most = Math.min(
                Math.min(profiles.get(0).cells(), settings.nodes() > 0 ? settings.nodes() : Integer.MAX_VALUE),
                settings.lambda() == 0 && lambda == SECOND_LAMBDA ? MOST_TERMS_FOR_SECOND_LAMBDA : Integer.MAX_VALUE);
        int[] counts = settings.terms() > 0
                ? new int[] {settings.terms()}
                : Arrays.stream(TERMS).filter(terms -> terms <= most).toArray();
        Candidate whole =
                new Candidate(fitted(tracks, sharpen, lambda, counts[counts.length - 1]), selection, sharpen, 0, 0);
        Deque<Candidate> tried = new ArrayDeque<>();
        for (int k = counts.length - 1;
                k >= 0 && (tried.isEmpty() || tried.getFirst().score <= HOPELESS * tried.getLast().score);
                k--) {
            int terms = counts[k];
            tried.addFirst(
                    scored(whole.with(whole.snapshot.withPieces(pieces -> pieces.truncated(terms))), RIPPLES[2]));
        }
        return tried.stream().reduce(Candidate::orBetter).orElseThrow();
    }

    /** Rare realisations ripple more than the tuning solves show, so the greatest height that does no harm is taken. */
    private Candidate withBestRipple(Candidate candidate) {
        return Arrays.stream(RIPPLES)
                .mapToObj(ripple -> scored(candidate, ripple))
                .reduce((best, next) ->
                        best.ripple > 0 && next.score <= 1.001 * best.score ? next : best.orBetter(next))
                .orElseThrow();
    }

    private Candidate scored(Candidate candidate, double ripple) {
        double[] heights = ripple == 0 ? new double[0] : Doubles.map(scales, scale -> ripple * scale);
        Snapshot cleaned = candidate.snapshot.withCleanup(
                candidate.snapshot.cleanup().steepening(),
                heights,
                ripple == 0 || tuning == null ? new double[0][] : tuning.limits());
        return new Candidate(
                cleaned, candidate.selection, candidate.sharpened, ripple, tuning == null ? 0 : tuning.score(cleaned));
    }

    /** The paper's final formula: front positions and Gegenbauer coefficients as functions of the inputs. */
    private Snapshot fitted(Tracks tracks, boolean sharpen, double lambda, int terms) {
        Gegenbauer projection =
                new Gegenbauer(lambda, terms, settings.nodes() > 0 ? settings.nodes() : Math.max(128, 2 * terms));
        Pieces atNodes = Pieces.atNodes(problem, solution.nodes(), profiles, tracks, sharpen, projection);
        ResponseFit response = fit == null ? fitFor(atNodes) : fit;
        fit = response;
        UnaryOperator<double[][]> toSeries =
                rows -> response.fit(Matrix.ofRows(rows)).toRows();
        Pieces pieces = atNodes.withSeries(toSeries.apply(atNodes.fronts()), toSeries);
        double[][] means = published
                ? new double[0][]
                : toSeries.apply(profiles.stream().map(Profile::means).toArray(double[][]::new));
        ResponseFit.UsedTerms used = response.termsOf(Stream.concat(
                Stream.of(means, pieces.fronts()),
                Arrays.stream(pieces.series()).flatMap(Arrays::stream)));
        Snapshot.Cleanup cleanup = new Snapshot.Cleanup(
                new ExpansionFit(problem, solution).trustedNorm(used.basis().size()),
                0,
                new double[0],
                new double[0][],
                used.trimmed(means),
                start.snapshot.cleanup().safeState(),
                true);
        return new Snapshot(
                used.basis(),
                used.spline(),
                null,
                pieces.withSeries(used.trimmed(pieces.fronts()), used::trimmed),
                cleanup);
    }

    private ResponseFit fitFor(Pieces atNodes) {
        Matrix data = Matrix.ofRows(atNodes.fronts()).scaled(4 / problem.grid().length());
        for (double[][][] piece : atNodes.series()) {
            for (int variable = 0; variable < piece.length; variable++) {
                data = data.beside(Matrix.ofRows(piece[variable]).scaled(1 / scales[variable]));
            }
        }
        return new ResponseFit(solution.regression(problem.inputs()), data);
    }
}
