package org.shockuq.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Statistics of a run of consecutive samples. Blocks of {@link #BLOCK} samples are the leaves of one fixed binary
 * tree, and only siblings are ever merged. So the bits of a result do not depend on how the samples were shared out,
 * nor on where a run was stopped; and memory grows only with the logarithm of their number.
 *
 * @param sketchRows the most rows of a {@link Sketch}
 * @param branches the largest complete subtrees, in order; only the last can be a short block
 */
public record Tally(int sketchRows, List<Branch> branches) {
    /** Samples in a leaf. */
    public static final int BLOCK = 256;

    /**
     * One subtree.
     *
     * @param first its first sample
     * @param sums by name: sums over its samples, with one entry per column
     */
    public record Branch(long first, Moments moments, Sketch sketch, Map<String, double[]> sums) {
        private boolean precedesSibling(Branch next) {
            long count = moments.count();
            return count >= BLOCK && next.moments.count() == count && first % (2 * count) == 0;
        }

        private Branch plus(Branch next, int sketchRows) {
            long count = 2 * moments.count();
            // Neighbours and parents thin at opposite offsets, so their rank errors tend to cancel.
            int offset = (int) ((first / count + Long.numberOfTrailingZeros(count)) % 2);
            Map<String, double[]> both = new TreeMap<>(sums);
            next.sums.forEach((name, sum) -> both.merge(name, sum, Tally::added));
            return new Branch(first, moments.plus(next.moments), sketch.plus(next.sketch, sketchRows, offset), both);
        }
    }

    /** The tally of one block, which begins at sample {@code first}. */
    public static Tally ofBlock(long first, double[][] samples, Map<String, double[]> sums, int sketchRows) {
        return new Tally(sketchRows, List.of(new Branch(first, Moments.of(samples), Sketch.of(samples), sums)));
    }

    private static double[] added(double[] a, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + b[i];
        }
        return sum;
    }

    /** This tally followed by the one that begins where it ends. */
    public Tally then(Tally later) {
        List<Branch> all = new ArrayList<>(branches);
        for (Branch branch : later.branches) {
            Branch next = branch;
            while (!all.isEmpty()) {
                Branch last = all.get(all.size() - 1);
                if (last.first + last.moments.count() != next.first) {
                    throw new IllegalArgumentException("samples are missing or doubled before sample " + next.first);
                }
                if (!last.precedesSibling(next)) {
                    break;
                }
                next = all.remove(all.size() - 1).plus(next, sketchRows);
            }
            all.add(next);
        }
        return new Tally(sketchRows, List.copyOf(all));
    }

    /** Without a short last block, which a longer run must draw again in full. */
    public Tally wholeBlocks() {
        Stream<Branch> whole = branches.stream().filter(branch -> branch.moments.count() >= BLOCK);
        return new Tally(sketchRows, whole.toList());
    }

    public long count() {
        return branches.stream().mapToLong(branch -> branch.moments.count()).sum();
    }

    public int columns() {
        return branches.get(0).moments.mean().length;
    }

    public Moments moments() {
        return branches.stream().map(Branch::moments).reduce(Moments::plus).orElseThrow();
    }

    public double[] sum(String name) {
        Stream<double[]> sums = branches.stream().map(branch -> Objects.requireNonNull(branch.sums.get(name), name));
        return sums.reduce(Tally::added).orElseThrow();
    }

    public Marginal marginal(int column) {
        // From the smallest branch, so that the largest is copied once.
        Marginal marginal = branches.get(branches.size() - 1).sketch.column(column);
        for (int index = branches.size() - 2; index >= 0; index--) {
            marginal = marginal.plus(branches.get(index).sketch.column(column));
        }
        return marginal;
    }
}
