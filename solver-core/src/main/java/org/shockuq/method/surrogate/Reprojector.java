package org.shockuq.method.surrogate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.method.surrogate.SurrogatePipeline.Choice;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.random.ChaosFit;
import org.shockuq.random.Nodes;
import org.shockuq.reprojection.EdgeDetector;
import org.shockuq.reprojection.Front;
import org.shockuq.reprojection.FrontMatcher;
import org.shockuq.reprojection.Gegenbauer;
import org.shockuq.reprojection.Pieces;
import org.shockuq.reprojection.Profile;
import org.shockuq.reprojection.Tracks;

/** Reprojects one output time with one choice of fronts, and tunes what the settings leave open. */
final class Reprojector {
    private static final double[] LAMBDAS = {0.5, 2};
    private static final int[] TERMS = {1, 2, 4, 7, 11, 15, 23, 31, 47};
    private static final double[] SMEARS = {0, 0.02, 0.04, 0.06, 0.09, 0.12, 0.16, 0.2, 0.25};
    private static final double[] STEEPENINGS = {0.2, 0.4, 0.6, 0.8, 1};
    private static final double[] RIPPLES = {0, 0.003, 0.02, 0.08, 0.25};
    /** The least share of the realisations in which a front must occur to be followed. */
    private static final double SUPPORT = 0.03;
    /** A later, larger candidate is preferred only if its cost is below this share of the earlier one's. */
    private static final double MARGIN = 0.98;
    /** The share of the raw expansion's error against the full solves that a reprojection may have. */
    private static final double SAFETY = 0.9;

    /** Up to this many inputs, the nodes lie close enough for a front to be continued from one to the next. */
    private static final int FEW_INPUTS = 3;

    /** Which of the detected fronts cut the domain. */
    enum Selection {
        JUMPS,
        JUMPS_AND_RAMPS,
        STRONGEST,
        NONE,
        /** Among many inputs no node has a near neighbour, so a track that is continued from node to node strays. */
        STRONGEST_OF_EACH_NODE
    }

    record Candidate(Snapshot snapshot, double ripple, ValidationSet.Score score) {
        Candidate orBetter(Candidate other) {
            return other.score.cost() < MARGIN * score.cost() ? other : this;
        }

        Choice choice() {
            Pieces pieces = snapshot.pieces();
            if (pieces == null) {
                return new Choice(false, 0, 0, 0, 0, snapshot.cleanup().steepening(), ripple);
            }
            return new Choice(
                    true, pieces.fronts()[0].length, pieces.lambda(), pieces.terms(), pieces.smear(), 0, ripple);
        }
    }

    /** What tasks share. {@code finer} is {@code solves} on a finer grid; {@code cleaned} is from {@link #cleaned}. */
    record Work(
            NodeSolution solution,
            Surrogate raw,
            ReprojectionSettings settings,
            Solutions solves,
            Solutions finer,
            List<Candidate> cleaned) {}

    private final Problem problem;
    private final NodeSolution solution;
    private final ReprojectionSettings settings;
    private final Snapshot raw;
    private final List<Profile> profiles;
    private final double[] scales;
    private final ValidationSet validation;
    private final ValidationSet.Score rawScore;

    private Reprojector(Problem problem, Work work, int time) {
        this.problem = problem;
        this.solution = work.solution();
        this.settings = work.settings();
        this.raw = work.raw().snapshots().get(time);
        this.profiles = solution.expansions().get(time).profiles(problem);
        this.scales = Profile.scales(profiles);
        this.validation = new ValidationSet(problem, work.solves.at(time), work.finer.at(time));
        this.rawScore = validation.score(raw);
    }

    static List<Selection> selections(Problem problem, ReprojectionSettings settings) {
        if (!settings.isTuned() || settings.edges() != ReprojectionSettings.Edges.AUTO) {
            return List.of(Selection.JUMPS);
        }
        boolean many = problem.inputs().varying().length > FEW_INPUTS;
        return Stream.of(Selection.values())
                .filter(selection -> many || selection != Selection.STRONGEST_OF_EACH_NODE)
                .toList();
    }

    /** The raw expansion at one output time, with the best removal of ripples and steepening. */
    static Candidate cleaned(Problem problem, Work work, int time) {
        Reprojector tuner = new Reprojector(problem, work, time);
        Candidate smoothed = tuner.withBestRipple(tuner.raw, tuner::isAllowed);
        return Arrays.stream(STEEPENINGS)
                .mapToObj(share -> tuner.scored(tuner.raw.withCleanup(share, new double[0]), smoothed.ripple))
                .filter(tuner::isAllowed)
                .reduce(smoothed, Candidate::orBetter);
    }

    static Candidate best(Problem problem, Work work, int task) {
        List<Selection> selections = selections(problem, work.settings);
        int time = task / selections.size();
        return new Reprojector(problem, work, time)
                .best(selections.get(task % selections.size()), () -> work.cleaned.get(time));
    }

    private Candidate best(Selection selection, Supplier<Candidate> cleaned) {
        boolean published = settings.edges() == ReprojectionSettings.Edges.ZERO_CROSSING;
        List<List<Front>> found = profiles.stream()
                .map(profile -> published ? EdgeDetector.findZeroCrossing(profile) : EdgeDetector.find(profile, scales))
                .toList();
        FrontMatcher matcher = new FrontMatcher(
                problem,
                solution.nodes(),
                selection == Selection.STRONGEST_OF_EACH_NODE ? strongest(found) : found,
                scales);
        FrontMatcher.Template template = template(matcher, selection);
        if (!settings.isTuned()) {
            return scored(fitted(matcher.follow(template), !published, settings.lambda(), settings.terms()), 0);
        }
        Candidate best = cleaned.get();
        if (selection != Selection.STRONGEST_OF_EACH_NODE
                && Arrays.stream(Selection.values())
                        .takeWhile(earlier -> earlier != selection)
                        .anyMatch(earlier -> template(matcher, earlier).fronts().equals(template.fronts()))) {
            return best;
        }
        Tracks tracks = matcher.follow(template);
        boolean anySharp =
                !published && found.stream().flatMap(List::stream).anyMatch(Front::sharp) && tracks.count() > 0;
        for (boolean sharpen : anySharp ? List.of(true, false) : List.of(false)) {
            for (double lambda : settings.lambda() > 0 ? new double[] {settings.lambda()} : LAMBDAS) {
                best = tuned(tracks, sharpen, lambda, best);
            }
        }
        return best;
    }

    private List<List<Front>> strongest(List<List<Front>> found) {
        Comparator<Front> byStrength = Comparator.comparingDouble(front -> front.strength(scales));
        return found.stream()
                .map(fronts -> fronts.stream().max(byStrength).stream().toList())
                .toList();
    }

    private static FrontMatcher.Template template(FrontMatcher matcher, Selection selection) {
        int most = selection == Selection.NONE ? 0 : selection == Selection.STRONGEST ? 1 : FrontMatcher.MOST_TRACKS;
        return matcher.template(front -> selection != Selection.JUMPS || front.sharp(), most, SUPPORT);
    }

    /** Tunes the terms, then the ripple height, then the smear, and returns the result if it beats {@code rival}. */
    private Candidate tuned(Tracks tracks, boolean sharpen, double lambda, Candidate rival) {
        int most = Math.min(problem.grid().cells(), settings.nodes() > 0 ? settings.nodes() : Integer.MAX_VALUE);
        int[] counts = settings.terms() > 0
                ? new int[] {settings.terms()}
                : Arrays.stream(TERMS).filter(terms -> terms <= most).toArray();
        Snapshot whole = fitted(tracks, sharpen, lambda, counts[counts.length - 1]);
        Candidate sized = Arrays.stream(counts)
                .mapToObj(terms -> scored(whole.withPieces(pieces -> pieces.truncated(terms)), RIPPLES[2]))
                .reduce(Candidate::orBetter)
                .orElseThrow();
        if (sized.score.cost() > 2 * rival.score.cost()) {
            return rival;
        }
        Candidate cleaned = withBestRipple(sized.snapshot, candidate -> true);
        boolean softens = sharpen && !settings.crisp() && !validation.outdoes(rawScore);
        for (double smear : softens ? SMEARS : new double[] {0}) {
            Candidate smeared = scored(cleaned.snapshot.withPieces(pieces -> pieces.withSmear(smear)), cleaned.ripple);
            if (isAllowed(smeared)) {
                return rival.orBetter(smeared);
            }
        }
        return rival;
    }

    /** Rare realisations ripple more than the tuning solves show, so the greatest height that does no harm is taken. */
    private Candidate withBestRipple(Snapshot snapshot, Predicate<Candidate> allowed) {
        return Arrays.stream(RIPPLES)
                .mapToObj(ripple -> scored(snapshot, ripple))
                .filter(allowed)
                .reduce((best, next) ->
                        best.ripple > 0 && next.score.cost() <= 1.001 * best.score.cost() ? next : best.orBetter(next))
                .orElseThrow();
    }

    private Candidate scored(Snapshot snapshot, double ripple) {
        double[] heights = ripple == 0 ? new double[0] : Doubles.map(scales, scale -> ripple * scale);
        Snapshot cleaned = snapshot.withCleanup(snapshot.cleanup().steepening(), heights);
        return new Candidate(cleaned, ripple, validation.score(cleaned));
    }

    /** Whether it is no further from the full solves than the raw expansion, with a margin because they are few. */
    private boolean isAllowed(Candidate candidate) {
        Snapshot snapshot = candidate.snapshot;
        double margin = snapshot.pieces() == null && snapshot.cleanup().steepening() == 0 ? 1 : SAFETY;
        return settings.crisp() || !(candidate.score.l1() > margin * rawScore.l1());
    }

    /** The paper's final formula: front positions and Gegenbauer coefficients as chaos series. */
    private Snapshot fitted(Tracks tracks, boolean sharpen, double lambda, int terms) {
        Nodes nodes = solution.nodes();
        Gegenbauer projection =
                new Gegenbauer(lambda, terms, settings.nodes() > 0 ? settings.nodes() : Math.max(128, 2 * terms));
        Pieces atNodes = Pieces.atNodes(problem, nodes, profiles, tracks, sharpen, projection);
        Matrix data = Matrix.ofRows(atNodes.fronts()).scaled(4 / problem.grid().length());
        for (double[][][] piece : atNodes.series()) {
            for (int variable = 0; variable < piece.length; variable++) {
                data = data.beside(Matrix.ofRows(piece[variable]).scaled(1 / scales[variable]));
            }
        }
        ChaosFit fit = new ChaosFit(
                ChaosFit.basisFor(data, problem.inputs(), nodes, solution.degree()), problem.inputs(), nodes);
        UnaryOperator<double[][]> toSeries = rows -> {
            Matrix values = Matrix.ofRows(rows);
            return fit.fit(values, fit.bestTerms(values)).toRows();
        };
        Pieces pieces = atNodes.withSeries(toSeries.apply(atNodes.fronts()), toSeries);
        double[][] atNodeMeans = profiles.stream().map(Profile::means).toArray(double[][]::new);
        boolean published = settings.edges() == ReprojectionSettings.Edges.ZERO_CROSSING;
        double[][] means = published ? new double[0][] : toSeries.apply(atNodeMeans);
        IntStream lengths =
                Arrays.stream(pieces.series()).flatMap(Arrays::stream).mapToInt(rows -> rows.length);
        int used = lengths.reduce(Math.max(means.length, pieces.fronts().length), Math::max);
        double[] safeState = raw.cleanup().safeState();
        Snapshot.Cleanup cleanup =
                new Snapshot.Cleanup(solution.trustedNorm(problem, used), 0, new double[0], means, safeState);
        return new Snapshot(fit.basis().prefix(used), null, pieces, cleanup);
    }
}
