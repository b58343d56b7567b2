package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shockuq.casefile.CaseReader;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;

class StoreTest {
    private record Part(double[] values) {}

    @Test
    void aPartIsReadWholeOrNotAtAllWhereverItsFileIsDamaged(@TempDir Path directory) throws IOException {
        Folder parts = Folder.at(new Location(directory.toString()));
        PartFile.write(parts, "whole", 3, part -> new Part(new double[] {part}));
        assertThat(PartFile.read(parts, "whole", 2, Part.class).orElseThrow().values())
                .containsExactly(2);
        byte[] whole = Files.readAllBytes(directory.resolve("whole"));
        for (int at = 0; at < whole.length; at++) {
            byte[] flipped = whole.clone();
            flipped[at] ^= (byte) 0x81;
            Files.write(directory.resolve("flipped"), flipped);
            Files.write(directory.resolve("cut"), Arrays.copyOf(whole, at));
            PartFile.read(parts, "flipped", 1, Part.class)
                    .ifPresent(part -> assertThat(part.values()).containsExactly(1));
            assertThat(PartFile.read(parts, "cut", 1, Part.class)).isEmpty();
        }
    }

    private record Stage(long count, double[][] values) {}

    @TempDir
    private Path directory;

    private final List<String> notices = new ArrayList<>();

    private Folder folder() {
        return Folder.at(new Location(directory.toString()));
    }

    private static Plan plan(long seed) {
        return plan("seed=" + seed);
    }

    private static Plan plan(String setting) {
        return Catalogue.STANDARD.read(
                new CaseReader(new Location("../conf/cases/sod.conf"), List.of(setting), FileSource.DIRECT));
    }

    private RunWriter writer(long seed, boolean force) {
        return writer(UUID.randomUUID().toString(), seed, force);
    }

    private RunWriter writer(String submission, long seed, boolean force) {
        return RunWriter.open(folder(), submission, claim(plan(seed)), force, notices::add);
    }

    private void publish(long seed, String path, String content) {
        String fingerprint = plan(seed).fingerprint();
        try (RunWriter writer = writer(seed, true)) {
            writer.stage("case.conf", content.getBytes(UTF_8));
            writer.stage(path, content.getBytes(UTF_8));
            writer.publish(
                    files -> new Summary(
                            Summary.FORMAT,
                            Map.of(),
                            content,
                            fingerprint,
                            seed,
                            Map.of(),
                            2,
                            2,
                            0,
                            Map.of(),
                            null,
                            Map.of(),
                            files),
                    run -> new byte[0]);
        }
    }

    @Test
    void aCheckpointThatIsCutShortOrAlteredAnywhereIsNotUsed() throws IOException {
        Stage stage = new Stage(1L << 40, new double[][] {{Math.PI, Double.POSITIVE_INFINITY}, {}});
        try (RunWriter writer = writer(1, false);
                Stream<Path> files = Stream.of(directory)) {
            writer.checkpoints().save("stage", stage);
            assertThat(writer.checkpoints().load("stage", Stage.class))
                    .get()
                    .usingRecursiveComparison()
                    .isEqualTo(stage);
            Path file = files.flatMap(StoreTest::walk)
                    .filter(path -> path.toString().endsWith(".bin"))
                    .findFirst()
                    .orElseThrow();
            byte[] whole = Files.readAllBytes(file);
            for (int at = 0; at < whole.length; at++) {
                byte[] altered = whole.clone();
                altered[at] ^= 16;
                for (byte[] bytes : List.of(altered, Arrays.copyOf(whole, at))) {
                    Files.write(file, bytes);
                    assertThat(writer.checkpoints().load("stage", Stage.class)).isEmpty();
                }
            }
            assertThat(notices).hasSize(2 * whole.length);
        }
    }

    @Test
    void aCheckpointOfOtherNumericsIsNotUsed() throws IOException {
        Plan plan = plan(1);
        try (RunWriter writer = RunWriter.open(folder(), "", claim(plan), false, notices::add)) {
            ByteArrayOutputStream released = new ByteArrayOutputStream();
            CheckedOutputStream checked = new CheckedOutputStream(released, new CRC32C());
            checked.write("shockuq-checkpoint-4\n".getBytes(UTF_8));
            RecordCodec.write(new Stage(5, new double[0][]), checked);
            new DataOutputStream(released).writeInt((int) checked.getChecksum().getValue());
            writer.checkpoints().folder().write("stage.000000001.bin", released.toByteArray());
            assertThat(writer.checkpoints().load("stage", Stage.class)).isEmpty();
            assertThat(notices).singleElement().asString().contains("another version");
        }
    }

    private static Stream<Path> walk(Path root) {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aSecondRunIsRefusedWhileTheFirstHoldsTheFolder() {
        try (RunWriter first = writer(1, false)) {
            assertThatThrownBy(() -> writer(1, true)).hasMessageContaining("another run is using");
            folder().delete(".claims");
            assertThatThrownBy(() -> first.checkpoints().save("stage", new Stage(0, new double[0][])))
                    .hasMessageContaining("taken over");
        }
    }

    @Test
    void aSecondAttemptTakesOverTheFirstOnesClaimAndItsWorkEvenWhenForced() {
        publish(1, "mc/statistics.csv", "old");
        try (RunWriter first = writer("same", 1, true)) {
            first.checkpoints().save("stage", new Stage(5, new double[0][]));
            try (RunWriter second = writer("same", 1, true)) {
                assertThat(second.checkpoints().has("stage")).isTrue();
                assertThatThrownBy(() -> first.checkpoints().save("stage", new Stage(6, new double[0][])))
                        .hasMessageContaining("taken over");
            }
        }
    }

    @Test
    void aClaimFromAnotherMachineLapses() throws IOException {
        Path claim = Files.createFile(
                Files.createDirectories(directory.resolve(".claims")).resolve("elsewhere_1_a"));
        assertThatThrownBy(() -> writer(1, false)).hasMessageContaining("another run is using");
        Files.setLastModifiedTime(claim, FileTime.from(Instant.now().minusSeconds(120)));
        writer(1, false).close();
        assertThat(claim).doesNotExist();
    }

    @Test
    void forceReplacesOnlyWhatTheEarlierRunWrote() throws IOException {
        publish(1, "gpc/statistics.csv", "old");
        Files.writeString(directory.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> writer(2, false)).hasMessageContaining("--force");
        publish(2, "mc/statistics.csv", "new");
        assertThat(directory.resolve("gpc")).doesNotExist();
        assertThat(directory.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void aForcedRunThatWasCutOffKeepsItsCheckpoints() {
        publish(1, "mc/statistics.csv", "old");
        try (RunWriter cutOff = writer(2, true)) {
            cutOff.checkpoints().save("stage", new Stage(5, new double[0][]));
        }
        try (RunWriter again = writer(2, true)) {
            assertThat(again.checkpoints().load("stage", Stage.class).map(Stage::count))
                    .contains(5L);
        }
    }

    @Test
    void aUsersOwnCaseFileIsNotOverwritten() throws IOException {
        Files.writeString(directory.resolve("case.conf"), "mine");
        assertThatThrownBy(() -> writer(1, false)).hasMessageContaining("case.conf");
    }

    @Test
    void aPublicationThatCannotFinishDoesNotBegin() throws IOException {
        publish(1, "gpc/statistics.csv", "old");
        Files.writeString(directory.resolve("mc"), "in the way");
        assertThatThrownBy(() -> publish(2, "mc/statistics.csv", "new")).isInstanceOf(RunFailure.class);
        assertThat(RunFolder.open(folder()).read("case.conf")).asString(UTF_8).isEqualTo("old");
    }

    @Test
    void aStagedFileThatHasVanishedIsNotPublishedAsThere() {
        publish(1, "mc/statistics.csv", "old");
        assertThatThrownBy(() -> new Publication("checkpoints/a/staged", List.of("mc/statistics.csv"), List.of())
                        .commit(folder()))
                .hasMessageContaining("vanished");
    }

    @Test
    void theSecondCopyOfATaskLeavesTheFirstOnesFile() {
        folder().writeOnce("unit", out -> {
            folder().writeOnce("unit", first -> first.write('1'));
            out.write('2');
        });
        assertThat(directory.resolve("unit")).hasContent("1");
        assertThat(folder().list("")).containsOnlyKeys("unit");
    }

    @Test
    void overlappingRequestsKeepTheirOrderAndTheirOwnFailure() {
        List<Integer> items = IntStream.range(0, 100).boxed().toList();
        assertThat(Overlapping.map(items, item -> item)).isEqualTo(items);
        assertThatThrownBy(() -> Overlapping.map(items, item -> 1 / (item - 50)))
                .isInstanceOf(ArithmeticException.class);
    }

    @Test
    void aPublicationThatWasCutOffIsReadThroughAndThenFinished() {
        publish(1, "mc/statistics.csv", "new");
        folder().move("mc/statistics.csv", "checkpoints/a/staged/mc/statistics.csv");
        folder().write("mc/statistics.csv", "old".getBytes(UTF_8));
        assertThatThrownBy(() -> RunFolder.open(folder()).read("mc/statistics.csv"))
                .hasMessageContaining("has changed");
        folder().write(
                        "checkpoints/publication.json",
                        Json.compact(new Publication(
                                "checkpoints/a/staged", List.of("case.conf", "mc/statistics.csv"), List.of())));
        assertThat(RunFolder.open(folder()).read("mc/statistics.csv"))
                .asString(UTF_8)
                .isEqualTo("new");
        writer(1, false).close();
        assertThat(directory.resolve("mc/statistics.csv")).hasContent("new");
    }

    @Test
    void aNewerFormatIsRefusedAsSuch() {
        folder().write(Summary.FILE, "{\"format_version\": 2, \"methods\": 7}".getBytes(UTF_8));
        assertThatThrownBy(() -> RunFolder.open(folder())).hasMessageContaining("Upgrade");
    }

    @Test
    void textInACsvFileCannotBecomeAFormula() {
        Csv csv = new Csv("");
        csv.row("=1+1", "-atan(x)", "-0.5", "a,\"b\"", -1e-9, Double.NaN);
        assertThat(csv.toString()).isEqualTo("'=1+1,'-atan(x),-0.5,\"a,\"\"b\"\"\",-1.0e-9,\n");
    }

    @Test
    void aCheckpointWhoseRecordHasChangedIsNotReadWithZerosInItsPlace() {
        record Longer(long count, double[][] values, double added) {}
        record Shorter(long count) {}
        try (RunWriter writer = writer(1, false)) {
            writer.checkpoints().save("stage", new Stage(5, new double[0][]));
            assertThat(writer.checkpoints().load("stage", Longer.class)).isEmpty();
            assertThat(writer.checkpoints().load("stage", Shorter.class)).isEmpty();
            assertThat(notices).hasSize(2).allMatch(notice -> notice.endsWith("its work is done again."));
        }
    }

    private static RunWriter.Claim claim(Plan plan) {
        return new RunWriter.Claim(
                plan.runCase(),
                plan.fingerprint(),
                stored -> Catalogue.STANDARD.read(stored).fingerprint());
    }
}
