package org.shockuq.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** HDFS, YARN and Spark 3.5 give the bytes of a local run. */
class HadoopIT {
    @TempDir
    private static Path directory;

    private static MiniDFSCluster hdfs;

    private static String onHdfs(String path) {
        return "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + path;
    }

    @BeforeAll
    static void startHdfs() throws IOException, InterruptedException {
        Launch.shockuq(directory, "run", Launch.PAPER, "--out", "local").exits(0);
        hdfs = new MiniDFSCluster.Builder(
                        new Configuration(), directory.resolve("dfs").toFile())
                .build();
        hdfs.getFileSystem()
                .copyFromLocalFile(
                        new org.apache.hadoop.fs.Path(Launch.PAPER),
                        new org.apache.hadoop.fs.Path("/cases/paper.conf"));
        try (OutputStream out = hdfs.getFileSystem().create(new org.apache.hadoop.fs.Path("/cases/saved.conf"))) {
            out.write("include \"paper.conf\"\nmc.save-samples = true\n".getBytes(UTF_8));
        }
    }

    @AfterAll
    static void stopHdfs() {
        hdfs.close();
    }

    private static boolean holds(String glob) {
        try {
            return hdfs.getFileSystem().globStatus(new org.apache.hadoop.fs.Path(glob)).length > 0;
        } catch (IOException e) {
            // A folder went while it was listed.
            return false;
        }
    }

    private static Path fetch(String run) throws IOException {
        hdfs.getFileSystem()
                .copyToLocalFile(
                        false,
                        new org.apache.hadoop.fs.Path("/" + run),
                        new org.apache.hadoop.fs.Path(directory.resolve(run).toUri()),
                        true);
        Launch.assertSameResults(directory.resolve("local"), directory.resolve(run));
        return directory.resolve(run);
    }

    @Test
    void caseAndResultsCanLiveOnHdfs() throws IOException, InterruptedException {
        Launch.shockuq(
                        directory,
                        "run",
                        onHdfs("/cases/saved.conf"),
                        "--out",
                        onHdfs("/stored"),
                        "--set",
                        "mc.samples=700")
                .exits(0);
        assertThat(Launch.shockuq(directory, "run", onHdfs("/cases/saved.conf"), "--out", onHdfs("/stored"))
                        .exits(0))
                .contains("resuming with 700 samples");
        assertThat(fetch("stored").resolve("mc/samples")).isDirectoryContaining("glob:**-0000000000010000.parquet");
        Files.writeString(directory.resolve("inputs.csv"), "g.1,g.2,g.3\n0.5,0,-1\n");
        assertThat(Launch.shockuq(directory, "sample", onHdfs("/stored"), "--method", "dbfe", "--inputs", "inputs.csv")
                        .exits(0))
                .isEqualTo(Launch.shockuq(directory, "sample", "local", "--method", "dbfe", "--inputs", "inputs.csv")
                        .exits(0));
    }

    @Test
    void aClusterModeRunOnYarnNeedsNothingOfTheSubmittersDiskAndItsSecondAttemptResumes()
            throws IOException, InterruptedException {
        Configuration settings = new YarnConfiguration();
        settings.set("yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage", "100");
        settings.set("yarn.nodemanager.vmem-check-enabled", "false");
        settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        try (var yarn = new MiniYARNCluster("yarn", 1, 1, 1)) {
            yarn.init(settings);
            yarn.start();
            Path site = Files.createDirectory(directory.resolve("hadoop"));
            Configuration client = new Configuration(false);
            List.of("yarn.resourcemanager.address", "yarn.resourcemanager.scheduler.address")
                    .forEach(key -> client.set(key, yarn.getConfig().get(key)));
            try (OutputStream out = Files.newOutputStream(site.resolve("yarn-site.xml"))) {
                client.writeXml(out);
            }
            List<String> command = new ArrayList<>(List.of(
                    Launch.ROOT.resolve("submit-scripts/yarn.sh").toString(),
                    Launch.PAPER,
                    onHdfs("/yarn"),
                    "--num-executors",
                    "1",
                    "--executor-cores",
                    "1",
                    "--executor-memory",
                    "1g",
                    "--driver-memory",
                    "1g"));
            for (String setting : List.of(
                    "spark.ui.enabled=false",
                    "spark.yarn.jars=local:" + Launch.SPARK_HOME + "/jars/*",
                    "spark.yarn.stagingDir=" + onHdfs("/staging"),
                    "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                    "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1",
                    "spark.yarn.appMasterEnv.JAVA_HOME=" + System.getProperty("java.home"),
                    "spark.executorEnv.JAVA_HOME=" + System.getProperty("java.home"))) {
                command.addAll(List.of("--conf", setting));
            }
            try (Launch run = new Launch(directory, Map.of("HADOOP_CONF_DIR", site.toString()), command)) {
                run.await(() -> holds("/yarn/checkpoints/*/dbfe-*-solve*"));
                // As if on another machine, where nobody can see that its process is gone.
                FileStatus claim = hdfs.getFileSystem().listStatus(new org.apache.hadoop.fs.Path("/yarn/.claims"))[0];
                String[] parts = claim.getPath().getName().split("_", 3);
                hdfs.getFileSystem()
                        .rename(claim.getPath(), new org.apache.hadoop.fs.Path("/yarn/.claims/far_1_" + parts[2]));
                assertThat(ProcessHandle.current()
                                .descendants()
                                .filter(driver -> driver.pid() == Long.parseLong(parts[1])))
                        .singleElement()
                        .matches(ProcessHandle::destroyForcibly);
                assertThat(run.exits(0)).contains("vector kernel on the driver, vector on the executors");
            }
            assertThat(yarn.getResourceManager().getRMContext().getRMApps().values())
                    .singleElement()
                    .matches(application -> application.getAppAttempts().size() == 2);
        }
        fetch("yarn");
    }

    @Test
    void theSameJarRunsOnSparkThreeFive() throws IOException, InterruptedException {
        Map<String, String> older = Map.of(
                "SPARK_HOME",
                Path.of("spark-3.5/target/spark-home").toAbsolutePath().toString());
        List<String> command = Launch.command(
                "run",
                Launch.PAPER,
                "--out",
                "older",
                "--set",
                "mc.save-samples=true",
                "--master",
                "local-cluster[2,1,1024]",
                "--partitions",
                "5",
                "--conf",
                "spark.kryo.registrationRequired=true");
        assertThat(new Launch(directory, older, command).exits(0))
                .contains("vector kernel on the driver, vector on the executors");
        assertThat(directory.resolve("older/summary.json")).content().contains("\"spark\" : \"3.5.");
        Launch.assertSameResults(directory.resolve("local"), directory.resolve("older"));
    }
}
