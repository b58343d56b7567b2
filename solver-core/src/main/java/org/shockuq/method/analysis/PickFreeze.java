package org.shockuq.method.analysis;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.statistics.Spread;

/**
 * The sums behind {@link SobolIndices}, for some of the values and a run of points. Runs are merged as the leaves of one binary
 * tree, so the bits do not depend on how the points were shared out.
 *
 * @param subtrees the largest complete ones, in order
 */
record PickFreeze(List<Subtree> subtrees) {
    /**
     * With d = u(C) − u(A); the arrays go by input, then value.
     *
     * @param spread of u(A) and u(B) together, with mean m
     * @param change Σ d
     * @param product Σ (u(B) − m) d
     * @param square Σ d²
     */
    record Subtree(Spread spread, double[][] change, double[][] product, double[][] square) {
        /** Of the values [from, to) at A and B, with room for what each input adds. */
        static Subtree of(double[][] base, double[][] other, int from, int to, int inputs) {
            return new Subtree(Spread.of(base, from, to).plus(Spread.of(other, from, to)), inputs);
        }

        private Subtree(Spread spread, int inputs) {
            this(
                    spread,
                    new double[inputs][spread.mean().length],
                    new double[inputs][spread.mean().length],
                    new double[inputs][spread.mean().length]);
        }

        void add(int input, double[][] base, double[][] other, double[][] mixed, int from) {
            double[] mean = spread.mean();
            for (int point = 0; point < base.length; point++) {
                for (int i = 0; i < mean.length; i++) {
                    double difference = mixed[point][from + i] - base[point][from + i];
                    change[input][i] += difference;
                    product[input][i] += (other[point][from + i] - mean[i]) * difference;
                    square[input][i] += difference * difference;
                }
            }
        }

        private Subtree plus(Subtree later) {
            Subtree both = new Subtree(spread.plus(later.spread), change.length);
            double[] mean = both.spread.mean();
            for (Subtree part : List.of(this, later)) {
                for (int input = 0; input < change.length; input++) {
                    for (int i = 0; i < mean.length; i++) {
                        both.change[input][i] += part.change[input][i];
                        both.product[input][i] +=
                                part.product[input][i] + (part.spread.mean()[i] - mean[i]) * part.change[input][i];
                        both.square[input][i] += part.square[input][i];
                    }
                }
            }
            return both;
        }
    }

    /** These points, then the next. */
    PickFreeze then(PickFreeze later) {
        List<Subtree> all = new ArrayList<>(subtrees);
        for (Subtree sums : later.subtrees) {
            Subtree next = sums;
            while (!all.isEmpty() && all.get(all.size() - 1).spread.count() == next.spread.count()) {
                next = all.remove(all.size() - 1).plus(next);
            }
            all.add(next);
        }
        return new PickFreeze(all);
    }
}
