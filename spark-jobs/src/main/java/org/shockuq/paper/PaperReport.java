package org.shockuq.paper;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.page.Page;
import org.shockuq.page.TextTable;
import org.shockuq.store.Csv;

/** The report of {@code shockuq paper}: the claims with their verdicts, then every figure. */
public record PaperReport(TextTable claims, Page page) {
    /** The claims' file. */
    public static final String CLAIMS = "claims.csv";

    public static PaperReport of(PaperStudy study, boolean quick) {
        PaperRuns runs = new PaperRuns(study);
        TextTable claims = PaperClaims.table(runs);
        String reading =
                "Three numbers in a row are for N = 3, 5, 7. \"Of order\" is read as within a factor of 5, \"agrees\" as within 10%, and \"significantly\" as at least halved.";
        String warning =
                "This is the quick run: 1000 samples and time steps at a Courant number of 0.7. Its timings and higher moments do not test the paper.";
        String others =
                "The published recipe with three random terms and a higher rank, with less uncertainty, with exact boundary values, and with s scaling the mean too, where no shock forms by t = 1.1.";
        String paper =
                "Tagade and Choi, A dynamic bi-orthogonality based approach for uncertainty quantification of stochastic systems with discontinuities";
        List<Page.Part> parts = new ArrayList<>();
        parts.add(
                Page.Part.of("Claims", reading, List.of(), claims).withWarnings(quick ? List.of(warning) : List.of()));
        parts.addAll(PaperFigures.parts(runs));
        parts.add(Page.Part.of("Other readings", others, List.of(), PaperClaims.readings(runs)));
        return new PaperReport(claims, Page.plain("The paper, reproduced", paper, List.of(), parts));
    }

    public byte[] claimsCsv() {
        Csv csv = new Csv(String.join(",", claims.header()));
        claims.rows().forEach(csv::row);
        return csv.bytes();
    }
}
