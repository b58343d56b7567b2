package org.shockuq.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run folder on S3Proxy, through Hadoop's S3A client. */
class ObjectStoreIT {
    private static final Path JARS = Path.of("s3/target").toAbsolutePath();
    private static final String OUT = "s3a://bucket/run";

    @TempDir
    private Path directory;

    private final String endpoint = "http://127.0.0.1:" + Launch.freePort();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The answer's body, if the request succeeded. */
    private Optional<byte[]> request(String method, String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(endpoint + "/bucket" + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build();
        return client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                .handle((answer, refused) -> Optional.ofNullable(answer)
                        .filter(given -> given.statusCode() < 300)
                        .map(HttpResponse::body))
                .join();
    }

    private String keys() {
        return new String(request("GET", "").orElseThrow(), StandardCharsets.UTF_8);
    }

    /** A Parquet file without its footer, which lists the encodings in an order that differs between JVMs. */
    private static byte[] pages(byte[] file) {
        int footer = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
        return Arrays.copyOf(file, file.length - 8 - footer);
    }

    private Launch server() throws IOException, InterruptedException {
        Path settings = Files.writeString(directory.resolve("s3proxy.properties"), """
                s3proxy.endpoint=%s
                s3proxy.authorization=none
                s3proxy.ignore-unknown-headers=true
                jclouds.provider=transient
                jclouds.identity=key
                jclouds.credential=secret
                """.formatted(endpoint));
        Launch server = new Launch(
                directory,
                Map.of(),
                List.of(
                        Launch.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        JARS + "/s3proxy.jar",
                        "--properties",
                        settings.toString()));
        server.await(() -> request("PUT", "").isPresent());
        return server;
    }

    /** With its keys and its region named, S3A asks no other service for them. */
    private void writeSettings() throws IOException {
        String store = """
                spark.hadoop.fs.s3a.endpoint %s
                spark.hadoop.fs.s3a.endpoint.region us-east-1
                spark.hadoop.fs.s3a.path.style.access true
                spark.hadoop.fs.s3a.aws.credentials.provider org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
                spark.hadoop.fs.s3a.access.key key
                spark.hadoop.fs.s3a.secret.key secret
                """.formatted(endpoint);
        try (Stream<Path> jars = Files.list(JARS.resolve("client"))) {
            Files.writeString(
                    directory.resolve("s3.properties"),
                    store + "spark.jars " + jars.map(Path::toString).collect(Collectors.joining(",")));
        }
        Path conf = Files.createDirectory(directory.resolve("conf"));
        Files.writeString(conf.resolve("spark-defaults.conf"), store);
        Files.writeString(conf.resolve("spark-env.sh"), "SPARK_DIST_CLASSPATH='" + JARS + "/client/*'");
    }

    private Launch withProperties(String... arguments) throws IOException {
        return Launch.shockuq(
                directory,
                Stream.concat(Arrays.stream(arguments), Stream.of("--properties-file", "s3.properties"))
                        .toArray(String[]::new));
    }

    private Launch withConfFolder(String... arguments) throws IOException {
        return new Launch(
                directory, Map.of("SPARK_CONF_DIR", directory.resolve("conf").toString()), Launch.command(arguments));
    }

    @Test
    void aRunIsKilledResumedExtendedMendedSampledAndReportedThere() throws IOException, InterruptedException {
        Files.writeString(
                directory.resolve("case.conf"), """
                include "%s"
                domain.cells = 24, output.sobol = false, mc { samples = 300, save-samples = true }
                """.formatted(Launch.ROOT.resolve("conf/cases/riemann-2d.conf")));
        writeSettings();
        Launch.shockuq(directory, "run", "case.conf", "--out", "local").exits(0);
        try (Launch server = server()) {
            try (Launch killed = withProperties("run", "case.conf", "--out", OUT, "--set", "mc.samples=64")) {
                killed.await(() -> keys().contains("/samples-8-"));
            }
            assertThat(withConfFolder("run", "case.conf", "--out", OUT, "--set", "mc.samples=64")
                            .exits(0))
                    .contains("sampling: resuming with");
            String part = "/run/mc/samples/part-0000000000000000-0000000000000001.parquet";
            byte[] lost = request("GET", part).orElseThrow();
            request("DELETE", part).orElseThrow();
            assertThat(withProperties("run", "case.conf", "--out", OUT).exits(0))
                    .contains("resuming with 64 samples", "solved again");
            assertThat(pages(request("GET", part).orElseThrow())).isEqualTo(pages(lost));
            for (String file :
                    List.of("mc/statistics.nc", "collocation/statistics.nc", "collocation/surrogate.bin.gz")) {
                assertThat(directory.resolve("local/" + file))
                        .hasBinaryContent(request("GET", "/run/" + file).orElseThrow());
            }

            request("DELETE", "/run/report.html").orElseThrow();
            withConfFolder("report", OUT).exits(0);
            assertThat(keys()).contains("run/report.html").doesNotContain("staged/mc/statistics", "publication.json");
            Files.writeString(directory.resolve("inputs.csv"), "x0,y0,p\n0.5,0.5,0.4\n");
            assertThat(withProperties("sample", OUT, "--method", "collocation", "--inputs", "inputs.csv")
                            .exits(0))
                    .isEqualTo(Launch.shockuq(
                                    directory, "sample", "local", "--method", "collocation", "--inputs", "inputs.csv")
                            .exits(0));
            assertThat(Launch.shockuq(directory, "report", OUT).exits(2))
                    .as(server::output)
                    .contains("--jars or --packages");
        }
    }
}
