package org.shockuq.spark;

import java.util.Optional;

/** How spark-submit started this driver, from the settings that it leaves as system properties. */
public final class Deployment {
    private Deployment() {}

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
