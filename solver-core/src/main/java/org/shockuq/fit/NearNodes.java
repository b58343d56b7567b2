package org.shockuq.fit;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.random.InputSpace;
import org.shockuq.statistics.Moments;

/**
 * Holds fitted values near those of the nearest nodes. A series of high degree swings between the sparse nodes of a tail,
 * and ripples where the truth is flat, which would change every chance of exceeding that level.
 *
 * @param points none if there are too many inputs for any node to be near
 * @param values one row per point
 */
public record NearNodes(double[][] points, double[][] values) {
    private static final int MOST_INPUTS = 4;

    static NearNodes of(InputSpace inputs, Nodes nodes, double[][] values) {
        return inputs.varying().length > MOST_INPUTS
                ? new NearNodes(new double[0][], new double[0][])
                : new NearNodes(nodes.points(), values);
    }

    /** Changes the values at a point, so that none leaves its neighbours' range by more than that range. For one thread. */
    BiConsumer<double[], double[]> limiter(InputSpace inputs) {
        if (points.length == 0) {
            return (point, fitted) -> {};
        }
        int[] axes = inputs.varying();
        Moments spread = Moments.of(points);
        double[] scales = Doubles.of(axes.length, k -> spread.variance(axes[k]) > 0 ? 1 / spread.variance(axes[k]) : 0);
        int[] nearest = new int[Math.min(points.length, 2 + 2 * axes.length * axes.length)];
        double[] distances = new double[nearest.length];
        return (point, fitted) -> {
            Arrays.fill(distances, Double.POSITIVE_INFINITY);
            Arrays.fill(nearest, 0);
            for (int node = 0; node < points.length; node++) {
                double distance = 0;
                for (int k = 0; k < axes.length; k++) {
                    double gap = points[node][axes[k]] - point[axes[k]];
                    distance += scales[k] * gap * gap;
                }
                insert(node, distance, nearest, distances);
            }
            // An observed value can be a node's own.
            int count = distances[0] == 0 ? 1 : nearest.length;
            for (int i = 0; i < fitted.length; i++) {
                double least = values[nearest[0]][i];
                double most = least;
                for (int k = 1; k < count; k++) {
                    least = Math.min(least, values[nearest[k]][i]);
                    most = Math.max(most, values[nearest[k]][i]);
                }
                fitted[i] = Numbers.clamp(fitted[i], least - (most - least), most + (most - least));
            }
        };
    }

    /** Keeps the nearest in order. Of nodes at one distance it keeps one, since observed values repeat. */
    private static void insert(int node, double distance, int[] nearest, double[] distances) {
        int place = distance < distances[distances.length - 1] ? -Arrays.binarySearch(distances, distance) - 1 : -1;
        if (place >= 0) {
            System.arraycopy(nearest, place, nearest, place + 1, nearest.length - place - 1);
            System.arraycopy(distances, place, distances, place + 1, nearest.length - place - 1);
            nearest[place] = node;
            distances[place] = distance;
        }
    }
}
