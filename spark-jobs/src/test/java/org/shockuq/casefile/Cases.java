package org.shockuq.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.shockuq.Gdal;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.preflight.Preflight;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;

/** Reads cases that a test has written into a folder. */
record Cases(Path folder, String base) {
    /** The base with more keys. */
    Plan read(String more) {
        Gdal.write(folder.resolve("case.conf"), base + "\n" + more);
        return Catalogue.STANDARD.read(
                new CaseReader(new Location(folder.resolve("case.conf").toString()), List.of(), FileSource.DIRECT));
    }

    /** The quantities of one solve, as the executors would make it from the resolved case. */
    double[] quantities(String more) {
        Plan plan = read(more);
        Plan again = Catalogue.STANDARD.read(plan.text());
        assertThat(again.fingerprint()).isEqualTo(plan.fingerprint());
        Problem problem = again.runCase().problem();
        Preflight.check(problem);
        double[] solution =
                new FullSolver(problem).solve(problem, problem.inputs().median())[0];
        return Arrays.copyOfRange(
                solution,
                problem.shape().size(),
                problem.shape().size() + problem.quantities().size());
    }

    void assertRefused(String more, String... words) {
        assertThatThrownBy(() -> quantities(more))
                .isInstanceOf(BadSetting.class)
                .hasMessageContainingAll(words);
    }

    void write(String name, String text) {
        Gdal.write(folder.resolve(name), text);
    }
}
