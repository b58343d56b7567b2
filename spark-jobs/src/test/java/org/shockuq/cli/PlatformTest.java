package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Gdal;
import org.shockuq.data.Location;

/** What Spark, Hadoop, NetCDF and Parquet document, and a user may rely on. */
class PlatformTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"org.apache.spark.serializer.JavaSerializer", "org.apache.spark.serializer.KryoSerializer"})
    void aRunningContextIsUsedAndLeftRunning(String serialiser) {
        String[] settings = {
            "methods=mc,mlmc", "mc.samples=600", "domain.cells=24", "estimate.solves=8", "--partitions=7"
        };
        Shell.run("burgers-step", folder.resolve("alone"), settings).succeeded();
        SparkConf conf = new SparkConf()
                .setMaster("local[2]")
                .setAppName("platform")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.kryo.registrationRequired", "false")
                .set("spark.serializer", serialiser);
        try (JavaSparkContext platform = new JavaSparkContext(conf)) {
            Shell.run("burgers-step", folder.resolve("shared"), settings).succeeded();
            assertThat(Shell.run(
                                    "burgers-step",
                                    folder.resolve("failed"),
                                    "methods=mc",
                                    "equation.source=sqrt(0.99 - xi*t*100)")
                            .status())
                    .isEqualTo(1);
            assertThat(platform.parallelize(List.of(1, 2, 3)).count()).isEqualTo(3);
        }
        assertThat(Shell.tables(folder.resolve("shared"))).isEqualTo(Shell.tables(folder.resolve("alone")));
    }

    @ParameterizedTest
    @CsvSource({"viewfs:///runs/a,viewfs", "dbfs:/runs/a,dbfs", "s3a://bucket/a,s3a", "runs/a:b,file", "c:/runs,file"})
    void aUriKeepsItsSchemeAsHadoopWritesIt(String text, String scheme) {
        Location again =
                new Location(new Location(text).child("mc").hadoopPath().toString());
        assertThat(again.hadoopPath().toUri().getScheme()).isEqualTo(scheme);
    }

    @Test
    void aFileSystemThatIsNotThereIsNoLocalFolder() {
        Shell shell = Shell.call("run", Shell.CASES + "burgers-step.conf", "--out", "dbfs:/runs/a");
        assertThat(shell.err()).contains("dbfs:/runs/a", "cannot be reached");
        assertThat(Path.of("dbfs:")).doesNotExist();
    }

    @Test
    void jacksonIsOfOneVersion() {
        assertThat(new JsonFactory().version().getMinorVersion())
                .isEqualTo(new ObjectMapper().version().getMinorVersion());
    }

    @Test
    void aVariableMayHaveANameThatTheFilesUse() throws IOException {
        Path file = Files.writeString(folder.resolve("age.conf"), """
                equation { name = system, variables = [time, sample], flux { time = [time, 0], sample = [0, sample] } }
                domain { left = 0, right = 1, bottom = 0, top = 1, cells = 4 }, time.end = 0.5, initial { time = 7, sample = 8 }
                boundary { left = outflow, right = outflow, bottom = outflow, top = outflow }, mc { samples = 2, save-samples = true }
                """);
        Shell.call("run", file, "--out", folder.resolve("run")).succeeded();
        assertThat(Gdal.run(folder, "ncdump -v time,time_ run/mc/realisations.nc"))
                .contains("time = 0.5 ;", "double time_(sample, time, y, x)", "7, 7, 7, 7");
        try (Stream<Path> parts = Files.list(folder.resolve("run/mc/samples"));
                ParquetReader<Group> reader = ParquetReader.builder(
                                new GroupReadSupport(),
                                new org.apache.hadoop.fs.Path(
                                        parts.findFirst().orElseThrow().toUri()))
                        .build()) {
            Group row = reader.read();
            assertThat(row.getDouble("time", 0)).isEqualTo(0.5);
            assertThat(row.getGroup("sample_", 0).getGroup("list", 0).getDouble("element", 0))
                    .isEqualTo(8);
        }
    }
}
