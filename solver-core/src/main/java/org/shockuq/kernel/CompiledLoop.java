package org.shockuq.kernel;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Simd;

/**
 * One loop body as JVM code, on doubles and on vectors. Vector code is tens of times slower than plain code until the JVM
 * has optimised it, and on some hardware for good. So the plain code runs until trials show that the vector code is faster.
 * The clock decides only that: both give the same bits. Kernels with the same body share one instance.
 */
final class CompiledLoop {
    /** Bodies that are remembered; a sweep over a constant in a formula makes new ones without end. */
    private static final int MOST_KEPT = 4096;

    /** The plain work, in nanoseconds, after which optimising the vector code is likely to pay. */
    private static final long WORTH_TRIALS = 100_000_000;

    /** Trials take a quarter of the plain code's time up to this much, and a hundredth beyond. */
    private static final long EAGER_TRIALS = 500_000_000;

    /** The JVM counts calls, so most trials are of a few cells. One in this many, a prime, is of all. */
    private static final int WHOLE_TRIAL = 31;

    private static final int SHORT_TRIAL = 4 * LANES;

    /** A long line is raced in parts. It would otherwise make too few calls for the JVM ever to optimise the vector code. */
    private static final int LONGEST_RACE = 512 * LANES;

    private static final Map<List<Instruction>, CompiledLoop> KNOWN = new ConcurrentHashMap<>();

    /** What {@link LoopWriter} implements: the body at i = from, from + 8, … below {@code to}, and as wide as it is. */
    interface Code {
        void run(double[][] arrays, double[] scratch, int start, int from, int to);
    }

    private final List<Instruction> body;
    private final Code plain;

    // Threads race for the rest, which can only hasten or delay the choice.
    private @Nullable Code vector;
    private boolean vectorWins = Simd.FORCED;
    private long plainTime;
    private long trialTime;
    private int trials;
    private double bestPlainPace = Double.POSITIVE_INFINITY;

    private CompiledLoop(List<Instruction> body) {
        this.body = body;
        this.plain = LoopWriter.compile(body, 1);
    }

    static CompiledLoop of(List<Instruction> body) {
        if (KNOWN.size() > MOST_KEPT) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(body, CompiledLoop::new);
    }

    void run(double[][] arrays, double[] scratch, int start, int from, int to) {
        if (Simd.WIDTH == 1 || to % LANES != 0) {
            runPlain(arrays, scratch, start, from, to);
        } else if (vectorWins) {
            runVector(arrays, scratch, start, from, to);
        } else {
            for (int first = from; first < to; first += LONGEST_RACE) {
                race(arrays, scratch, start, first, Math.min(to, first + LONGEST_RACE));
            }
        }
    }

    private void runPlain(double[][] arrays, double[] scratch, int start, int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            plain.run(arrays, scratch, start, from + lane, to);
        }
    }

    private void runVector(double[][] arrays, double[] scratch, int start, int from, int to) {
        Code code = vector;
        if (code == null) {
            code = writeVectorCode();
        }
        for (int lane = 0; lane < LANES; lane += Simd.WIDTH) {
            code.run(arrays, scratch, start, from + lane, to);
        }
    }

    private synchronized Code writeVectorCode() {
        vector = vector == null ? LoopWriter.compile(body, Simd.WIDTH) : vector;
        return vector;
    }

    private void race(double[][] arrays, double[] scratch, int start, int from, int to) {
        int middle = from;
        long begun = System.nanoTime();
        if (plainTime > WORTH_TRIALS && trialTime < Math.min(plainTime / 4, EAGER_TRIALS + plainTime / 100)) {
            middle = ++trials % WHOLE_TRIAL == 0 ? to : Math.min(to, from + SHORT_TRIAL);
            runVector(arrays, scratch, start, from, middle);
            long spent = System.nanoTime() - begun;
            trialTime += spent;
            begun += spent;

            if (spent > 0 && spent < bestPlainPace * (middle - from)) {
                vectorWins = true;
            }
        }
        if (middle < to) {
            runPlain(arrays, scratch, start, middle, to);
            long spent = System.nanoTime() - begun;
            plainTime += spent;
            bestPlainPace = spent > 0 ? Math.min(bestPlainPace, (double) spent / (to - middle)) : bestPlainPace;
        }
    }
}
