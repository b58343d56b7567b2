package org.shockuq.benchmarks;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The least that any Spark application does: the yardstick for start-up. */
public final class EmptyJob {
    private EmptyJob() {}

    /** Takes no arguments. */
    public static void main(String[] arguments) {
        try (JavaSparkContext context = new JavaSparkContext(new SparkConf().setAppName("empty"))) {
            System.out.println(
                    context.parallelize(List.of(1, 2), 2).map(value -> value).collect());
        }
    }
}
