package org.shockuq.run;

import java.util.function.Function;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Numbers;
import org.shockuq.output.Estimates;
import org.shockuq.output.Samples;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Tally;

/** The numbers of samples at which mc.tolerance is tested. They follow from the samples alone, so restarts do not move the stop. */
final class Milestones {
    private Milestones() {}

    /** Fewer samples would misjudge the variance; those in a plane are too dear to ask for as many. */
    private static long spacing(Case runCase) {
        return runCase.problem().domain().isPlane() ? Tally.BLOCK : 4 * Tally.BLOCK;
    }

    static long first(Case runCase) {
        return runCase.sampling().tolerance() > 0 ? spacing(runCase) : Long.MAX_VALUE;
    }

    /** The one after {@code samples}, which have been drawn of each result; 0 if they are enough. */
    static long next(Case runCase, long samples, Function<Result, Samples> drawn) {
        double worst = runCase.answers().stream()
                .filter(Result::isSampled)
                .mapToDouble(result -> new Estimates(runCase, drawn.apply(result)::total, samples).aimedError())
                .max()
                .orElse(0);
        double excess = worst / runCase.sampling().tolerance();
        double growth = runCase.sampling().sampler() == Sampler.Kind.RANDOM
                ? Numbers.clamp(1.05 * excess * excess, 1.05, 100)
                : 2;
        return excess <= 1 ? 0 : spacing(runCase) * (long) Math.ceil(growth * samples / spacing(runCase));
    }
}
