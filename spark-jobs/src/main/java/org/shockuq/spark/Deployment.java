package org.shockuq.spark;

import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;

/** How spark-submit started this driver, from the settings that it leaves as system properties. */
public final class Deployment {
    private Deployment() {}

    /** The Spark context that a platform has made in this JVM, as Databricks does, if one is running. */
    static Optional<SparkContext> running() {
        return Optional.ofNullable(SparkContext$.MODULE$.getActive().getOrElse(() -> null));
    }

    /** Whether Spark is running here already. The JVM is then the platform's, and must not be ended. */
    public static boolean isShared() {
        return running().isPresent();
    }

    /** A copy of Hadoop's settings, with those of a running context. */
    public static Configuration hadoopSettings() {
        return running()
                .map(context -> new Configuration(context.hadoopConfiguration()))
                .orElseGet(Configuration::new);
    }

    private static boolean isInCluster() {
        return "cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    /** Whether a standalone master starts it again after any exit status but 0. */
    public static boolean isSupervised() {
        return isInCluster()
                && System.getProperty("spark.master", "").startsWith("spark://")
                && Boolean.getBoolean("spark.driver.supervise");
    }

    /** What all the attempts of one cluster-mode submission have in common. */
    public static Optional<String> submission() {
        return Optional.ofNullable(System.getProperty("spark.app.submitTime")).filter(time -> isInCluster());
    }
}
