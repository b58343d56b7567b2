package org.shockuq.paper;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.page.Page;
import org.shockuq.page.TextTable;
import org.shockuq.store.Csv;

/** The report of {@code shockuq paper}: the claims with their verdicts, then every figure. */
public final class PaperReport {
    /** The claims' file. */
    public static final String CLAIMS = "claims.csv";

    private final PaperRuns runs;
    private final boolean quick;
    private final TextTable claims;

    public PaperReport(PaperStudy study, boolean quick) {
        this.runs = new PaperRuns(study);
        this.quick = quick;
        this.claims = PaperClaims.table(runs);
    }

    /** Claim, measured figure and verdict. */
    public TextTable claims() {
        return claims;
    }

    public byte[] claimsCsv() {
        Csv csv = new Csv(String.join(",", claims.header()));
        claims.rows().forEach(row -> csv.row(row.toArray()));
        return csv.bytes();
    }

    public Page page() {
        List<Page.Part> parts = new ArrayList<>();
        parts.add(new Page.Part(
                "Claims",
                List.of(
                        "Three numbers in a row are for N = 3, 5, 7. \"Of order\" is read as within a factor of 5, \"agrees\" as within 10%, and \"significantly\" as at least halved."),
                quick
                        ? List.of(
                                "This is the quick run: 1000 samples and time steps at a Courant number of 0.7. Its timings and higher moments do not test the paper.")
                        : List.of(),
                List.of(),
                List.of(claims),
                ""));
        parts.addAll(new PaperFigures(runs).parts());
        parts.add(new Page.Part(
                "Other readings",
                List.of(
                        "The published recipe with three random terms and a higher rank, with less uncertainty, with exact boundary values, and with s scaling the mean too, where no shock forms by t = 1.1."),
                List.of(),
                List.of(),
                List.of(PaperClaims.readings(runs)),
                ""));
        return Page.plain(
                "The paper, reproduced",
                "Tagade and Choi, A dynamic bi-orthogonality based approach for uncertainty quantification of stochastic systems with discontinuities",
                parts);
    }
}
