package org.shockuq.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master, and workers of one core each. */
final class Standalone implements AutoCloseable {
    private final Path directory;
    private final Launch master;
    private final List<Launch> workers = new ArrayList<>();
    private final int restPort = Launch.freePort();

    Standalone(Path directory, int count) throws IOException, InterruptedException {
        this.directory = directory;
        this.master = daemon("master.Master", "127.0.0.1", "--port", "0");
        master.await(() -> master.output().contains("elected leader"));
        while (workers.size() < count) {
            addWorker();
        }
        master.await(() -> master.output().split("Registering worker", -1).length > count);
    }

    private Launch daemon(String main, String host, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Launch.JAVA,
                "-Xmx300m",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=true",
                "-Dspark.master.rest.port=" + restPort));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-cp", Launch.SPARK_HOME + "/jars/*", "org.apache.spark.deploy." + main));
        command.addAll(List.of("--host", host, "--webui-port", "0"));
        command.addAll(List.of(arguments));
        return new Launch(directory, Map.of("SPARK_LOCAL_IP", host), command);
    }

    void addWorker() throws IOException {
        String work = directory.resolve("worker-" + workers.size()).toString();
        // Spark never runs the second copy of a task on the first one's host.
        String host = "127.0.0." + (workers.size() + 1);
        workers.add(daemon("worker.Worker", host, "--cores", "1", "--memory", "2g", "--work-dir", work, url()));
    }

    String url() {
        return Pattern.compile("spark://127.0.0.1:\\d+")
                .matcher(master.output())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    String restUrl() {
        return "spark://127.0.0.1:" + restPort;
    }

    Launch worker(int index) {
        return workers.get(index);
    }

    /** How often the master has logged some text. */
    int logged(String text) {
        return master.output().split(Pattern.quote(text), -1).length - 1;
    }

    @Override
    public void close() {
        workers.forEach(Launch::close);
        master.close();
    }
}
