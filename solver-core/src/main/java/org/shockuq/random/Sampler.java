package org.shockuq.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws inputs. Sample i depends on the seed and on i alone, never on how many samples are drawn or by whom.
 *
 * <p>Stratified samples are not independent, so they are dealt in turn to {@link #REPLICATES} independent designs,
 * and the spread of the designs' means gives the error bar.
 */
public final class Sampler {
    /** The independent designs of a stratified sampler. */
    public static final int REPLICATES = 32;
    /** Points in one Latin hypercube, unless another number is given. */
    public static final int HYPERCUBE = 64;
    /** The most samples that the Sobol sampler gives. */
    public static final long MAX_SOBOL_SAMPLES = (long) REPLICATES << 30;

    /** How the points are spread. */
    public enum Kind {
        /** Independent points. */
        RANDOM,
        /** Scrambled Sobol sequences. */
        SOBOL,
        /** Latin hypercubes (McKay, Beckman and Conover, 1979). */
        LHS
    }

    private final InputSpace inputs;
    private final Kind kind;
    private final long seed;
    private final int hypercube;
    private final SobolPoints sobol;

    public Sampler(InputSpace inputs, Kind kind, long seed) {
        this(inputs, kind, seed, HYPERCUBE);
    }

    /** With Latin hypercubes of so many points, a power of two. They gain little until every design has filled one. */
    public Sampler(InputSpace inputs, Kind kind, long seed, int hypercube) {
        this.hypercube = hypercube;
        this.inputs = inputs;
        this.kind = kind;
        this.seed = seed;
        this.sobol = new SobolPoints(kind == Kind.SOBOL ? inputs.dimension() : 0);
    }

    /** The first points of one scrambled Sobol sequence: an even cover for a small number of solves. */
    public static double[][] evenCover(InputSpace inputs, int count, long seed) {
        return evenCovers(inputs, 1, 0, count, seed)[0];
    }

    /** Points [first, first + count) of {@code covers} independent covers that are also even taken together. */
    public static double[][][] evenCovers(InputSpace inputs, int covers, int first, int count, long seed) {
        int dimension = inputs.dimension();
        SobolPoints sobol = new SobolPoints(covers * dimension);
        double[][][] points = new double[covers][count][];
        double[] probabilities = new double[dimension];
        for (int cover = 0; cover < covers; cover++) {
            for (int i = 0; i < count; i++) {
                for (int axis = 0; axis < dimension; axis++) {
                    probabilities[axis] = sobol.scrambled(first + i, axis * covers + cover, seed);
                }
                points[cover][i] = inputs.quantiles(probabilities);
            }
        }
        return points;
    }

    public double[][] points(long first, int count) {
        double[][] points = new double[count][];
        Arrays.setAll(points, i -> point(first + i));
        return points;
    }

    public double[] point(long index) {
        UniformRandomProvider random = Seeds.stream(seed, index);
        long design = Seeds.derive(Seeds.derive(seed, Long.MIN_VALUE), index % REPLICATES);
        long place = index / REPLICATES;
        int bits = Integer.numberOfTrailingZeros(hypercube);
        double[] probabilities = new double[inputs.dimension()];
        for (int axis = 0; axis < probabilities.length; axis++) {
            probabilities[axis] = switch (kind) {
                case RANDOM -> Seeds.openUnit(random.nextLong());
                case SOBOL -> sobol.scrambled(place, axis, design);
                case LHS ->
                    Seeds.openUnit(
                            (long) stratum(design, place, axis) << (Long.SIZE - bits) | random.nextLong() >>> bits);
            };
        }
        return inputs.quantiles(probabilities);
    }

    /** This point's entry in a random permutation of its hypercube's strata (Fisher and Yates). */
    private int stratum(long design, long place, int axis) {
        UniformRandomProvider random = Seeds.stream(Seeds.derive(design, place / hypercube), axis);
        int entry = (int) (place % hypercube);
        for (int last = hypercube - 1; last > 0; last--) {
            int other = random.nextInt(last + 1);
            entry = entry == last ? other : entry == other ? last : entry;
        }
        return entry;
    }
}
