package org.shockuq.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.model.Solutions;
import org.shockuq.model.Solves;
import org.shockuq.model.Workers;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.run.Session;
import org.shockuq.run.Study;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.DbfeMethod;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFailure;
import org.shockuq.store.RunFolder;
import org.shockuq.surrogate.NodeSolution;
import org.shockuq.surrogate.line.ReprojectionSettings;
import org.shockuq.verify.Discrepancy;

/**
 * The experiments of Tagade and Choi, "A dynamic bi-orthogonality based approach for uncertainty quantification of
 * stochastic systems with discontinuities". Each is run by the published recipe and, where that applies, by the defaults.
 *
 * @param runs by name: published-NAME and default-NAME
 * @param scans the reprojection's error over λ and M, for each N
 */
public record PaperStudy(Map<String, RunFolder> runs, List<Scan> scans) {
    /** The paper's N: both the terms of the field and the rank. */
    public static final List<Integer> RANKS = List.of(3, 5, 7);

    /** The variances of the squared-exponential kernel. */
    public static final List<String> VARIANCES = List.of("0.05", "0.1", "0.25", "0.5", "1");

    /** The paper's other kernels, and an initial state that is not Gaussian. */
    public static final List<String> OTHER_INPUTS = List.of("variance-0.25", "triangular", "modulated", "lognormal");

    /** Other readings of the paper, under which a claim that fails might hold: each one's name and settings. */
    static final List<Map.Entry<String, String>> READINGS = List.of(
            Map.entry("rank-5", "dbfe.rank = 5"),
            Map.entry("rank-7", "dbfe.rank = 7"),
            Map.entry("half-amplitude", "random.g.sigma = 0.25"),
            Map.entry("quarter-amplitude", "random.g.sigma = 0.125"),
            Map.entry("node-boundaries", "dbfe.boundary = nodes"),
            Map.entry("scaled-mean", "initial.u = \"0.1*(-atan(x) + g)\""));

    /** The Gegenbauer terms M of the scan. */
    public static final List<Integer> TERMS = List.of(3, 5, 7, 9, 11, 13, 15);

    /** The parameters λ of the scan. */
    public static final List<Integer> LAMBDAS = List.of(1, 2, 3, 5, 7, 10, 14, 20, 30, 45, 70, 100);

    private static final int SCAN_SAMPLES = 256;

    private static final String PROBLEM = """
        equation.name = burgers
        domain { left = -1, right = 1, cells = 200 }
        time { end = 1.1, outputs = [1.1] }
        random.g { type = gaussian-field, kernel = exponential, sigma = 0.5, length = 1, terms = 3 }
        initial.u = "-atan(x) + 0.1*g"
        boundary { left = initial, right = initial }
        output { sobol = false, shock-samples = 0 }
        """;

    private static final String RECIPE = """
        scheme { order = 1, flux = kt, integrator = rk4 }
        dbfe { rank = 3, degree = 3, frame = fixed, integrator = published, dissipation = full, boundary = modes }
        reprojection { lambda = 7, terms = 7, nodes = 100, edges = zero-crossing }
        estimate.refinement = 1
        """;

    /**
     * The published reprojection of one DBFE solution with M terms.
     *
     * @param l1 against full solves, for each of {@link #LAMBDAS}
     * @param atShock the same over the two cells beside x = 0
     */
    public record Scan(int rank, int terms, double[] l1, double[] atShock) {}

    private record ScanInput(int rank, NodeSolution solution, Solutions solves) {}

    /** Runs everything, going on from what the folder holds. */
    public static PaperStudy run(Session session, Folder folder, boolean quick) {
        Study study = new Study(folder, members(quick));
        Map<String, RunFolder> runs = new LinkedHashMap<>();
        for (Study.MemberRun outcome : study.run(session)) {
            String name = outcome.member().name();

            if (outcome.run().isEmpty() || !outcome.failure().isEmpty()) {
                throw new RunFailure("the experiment " + name + " failed: " + outcome.failure());
            }
            runs.put(name, outcome.run().get());
        }
        List<Scan> scans = new ArrayList<>();
        for (int rank : RANKS) {
            session.progress().say("scanning lambda and M for N = " + rank);
            Study.Member member = study.members().get(List.copyOf(runs.keySet()).indexOf("published-n" + rank));
            Case runCase = member.plan().runCase();
            Workers workers = session.workers(member.plan());
            double[][] points = runCase.sampler().points(0, SCAN_SAMPLES);
            Solves.Request request = new Solves.Request(member.plan().model(), points, 0, 1, "mc");
            double[][] values = Solves.at(runCase.problem(), workers, request).values();
            Solutions solves = new Solutions(runCase.problem().shape(), points, values);
            DbfeMethod dbfe = (DbfeMethod) member.plan().methodOf(DbfeMethod.DBFE);
            NodeSolution solution = session.revisit(member.plan(), study.folderOf(member), dbfe::best)
                    .solution();
            scans.addAll(workers.map(new ScanInput(rank, solution, solves), TERMS.size(), PaperStudy::scan));
        }
        return new PaperStudy(runs, scans);
    }

    private static List<Study.Member> members(boolean quick) {
        Map<String, String> both = new LinkedHashMap<>();

        VARIANCES.forEach(variance -> both.put(
                "variance-" + variance,
                "random.g { kernel = squared-exponential, sigma = \"sqrt(" + variance + ")\" }"));
        both.put("triangular", "random.g { kernel = triangular, slope = 0.5 }");
        both.put("modulated", "random.g.kernel = modulated");
        both.put("lognormal", "initial.u = \"-atan(x) + 0.1*(exp(g) - 1)\"");
        // The runs that are timed come after others have warmed the compiler up.
        RANKS.forEach(rank -> both.put("n" + rank, "random.g.terms = " + rank));
        Map<String, String> published = new LinkedHashMap<>(both);
        RANKS.forEach(rank -> published.put(
                "n" + rank, "random.g.terms = " + rank + ", dbfe.rank = " + rank + ", methods = [mc, dbfe, gpc]"));
        published.put("initial", "time.outputs = [0], methods = [mc]");
        published.put("central", "dbfe.dissipation = none, methods = [dbfe]");
        published.put("mean-upwinded", "dbfe.dissipation = mean, methods = [dbfe]");
        READINGS.forEach(reading -> published.put(reading.getKey(), reading.getValue()));
        String samples = "mc.samples = " + (quick ? 1000 : 10_000) + "\n";
        String step = quick ? "time.cfl = 0.7\n" : "time.step = 1e-4\n";
        List<Study.Member> members = new ArrayList<>();
        published.forEach(
                (name, settings) -> members.add(member("published-" + name, samples + RECIPE + step + settings)));
        both.forEach((name, settings) -> members.add(member("default-" + name, samples + settings)));
        return members;
    }

    private static Study.Member member(String name, String settings) {
        return new Study.Member(
                name, Catalogue.STANDARD.read(new CaseText("title = " + name + "\n" + PROBLEM + settings, Map.of())));
    }

    private static Scan scan(Problem problem, ScanInput input, int index) {
        Scan scan = new Scan(input.rank, TERMS.get(index), new double[LAMBDAS.size()], new double[LAMBDAS.size()]);

        for (int k = 0; k < LAMBDAS.size(); k++) {
            ReprojectionSettings settings = new ReprojectionSettings(
                    LAMBDAS.get(k), scan.terms, 100, ReprojectionSettings.Edges.ZERO_CROSSING, false);
            Ensemble reprojected =
                    LineSurrogate.untuned(problem, settings, input.solution).states(problem);
            Discrepancy error =
                    Discrepancy.of(Solutions.of(reprojected, problem, input.solves.points(), "dbfe", 0), input.solves);
            scan.l1[k] = error.l1();
            scan.atShock[k] = error.localL1(problem.grid().cells() / 2);
        }
        return scan;
    }
}
