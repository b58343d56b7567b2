package org.shockuq.casefile;

import java.util.List;
import org.shockuq.math.BadSetting;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.surrogate.ReprojectionSettings;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Shape;

/**
 * A valid case.
 *
 * @param methods those asked for, with dbfe-raw beside dbfe, in the order of {@link Method}
 */
public record Case(
        CaseText text,
        String title,
        Problem problem,
        List<Method> methods,
        long seed,
        Sampling sampling,
        DbfeSettings dbfe,
        ReprojectionSettings reprojection,
        Gpc gpc,
        Collocation collocation,
        Output output) {
    /**
     * The inputs at which every method is sampled.
     *
     * @param samples their number; with a tolerance, the most that may be drawn
     * @param tolerance the largest standard error of the mean at which to stop, or 0
     */
    public record Sampling(long samples, Sampler.Kind sampler, double tolerance, boolean saveSamples) {}

    /** A value whose probability of being exceeded is wanted. */
    public record Threshold(String variable, double value) {}

    /**
     * What is reported beyond the standard statistics.
     *
     * @param probes the positions at which the density is wanted
     * @param shockSamples how many of the first samples are searched for shocks
     */
    public record Output(
            List<String> variables,
            double[] quantiles,
            List<Threshold> thresholds,
            double[] probes,
            boolean sobol,
            int shockSamples) {}

    /** Gives the bytes of files; a fault is reported under {@code key}. */
    @FunctionalInterface
    public interface Source {
        byte[] read(Location file, String key);
    }

    /** Reads a user's case file, with KEY=VALUE settings laid over it. */
    public static Case read(Location file, List<String> overrides, Source source) {
        return CaseReader.read(
                Hocon.read(file, overrides, source), file.stem(), (key, path) -> source.read(file.sibling(path), key));
    }

    /** Rebuilds a case from its resolved text. */
    public static Case of(CaseText text) {
        return CaseReader.read(
                Hocon.resolved(text.settings()),
                "",
                (key, path) -> text.files().stream()
                        .filter(file -> file.path().equals(path))
                        .findFirst()
                        .orElseThrow(() -> new BadSetting(
                                key, "names " + path + ", which is not in the run folder. Run the case again."))
                        .bytes());
    }

    public Sampler sampler() {
        return new Sampler(problem.inputs(), sampling.sampler, seed);
    }

    public Shape shape() {
        return new Shape(
                problem.shape().times(),
                output.variables.size(),
                problem.shape().cells());
    }

    public ReportedVariables outputs() {
        return new ReportedVariables(problem, output.variables);
    }

    /** The methods that give realisations. */
    public List<Method> sampled() {
        return methods.stream().filter(method -> method != Method.MLMC).toList();
    }

    /** The methods that a method is compared with: mc and exact, as far as the case has them. */
    public List<Method> referencesOf(Method method) {
        return methods.stream()
                .filter(other -> (other == Method.MC && method.isSurrogate())
                        || (other == Method.EXACT && method != Method.EXACT))
                .toList();
    }
}
