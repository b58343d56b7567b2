package org.shockuq.store;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.shockuq.math.BadSetting;

/** The folders under checkpoints/, one for each case that has worked there. Whatever else lies among them, or in them, is the user's. */
record CheckpointFolders(Folder all) {
    /** Which data a case was given. */
    private static final String DATA = "shockuq-data.json";

    private static final Pattern FINGERPRINT = Pattern.compile("\\p{XDigit}{16}");

    /** What shows a folder to be a run's, and what else a run puts there. */
    private static final Pattern SIGN = Pattern.compile("[\\w-]+\\.\\d{9}\\.bin|" + Pattern.quote(DATA));

    private static final Pattern MORE =
            Pattern.compile("staged|shards|without-[a-z-]+|probe-[\\p{XDigit}-]{36}|\\.[\\p{XDigit}-]{36}\\.part");

    /** The checksum of each data file, by its path in the run folder. */
    private record Data(Map<String, String> checksums) {}

    private Stream<String> others(String fingerprint) {
        return all.list("").keySet().stream()
                .filter(name -> FINGERPRINT.matcher(name).matches() && !name.equals(fingerprint) && all.isFolder(name));
    }

    /** Records a case's data, and returns the paths of those files that differ in another case's work. */
    List<String> noteData(String fingerprint, Map<String, byte[]> files) {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach((path, bytes) -> {
            CRC32C checksum = new CRC32C();
            checksum.update(bytes);
            checksums.put(path, RunFolder.hexadecimal(checksum));
        });
        all.write(fingerprint + "/" + DATA, Json.compact(new Data(checksums)));
        return others(fingerprint)
                .flatMap(other -> all.read(other + "/" + DATA).stream())
                .flatMap(bytes -> checksumsIn(bytes).entrySet().stream())
                .filter(file ->
                        !checksums.getOrDefault(file.getKey(), file.getValue()).equals(file.getValue()))
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
    }

    /** They only serve a warning, so a damaged record has none. */
    private static Map<String, String> checksumsIn(byte[] record) {
        try {
            return Json.read(record, Data.class, DATA).checksums;
        } catch (BadSetting damaged) {
            return Map.of();
        }
    }

    /** Deletes a case's work. */
    void discard(String fingerprint) {
        Set<String> names = all.list(fingerprint).keySet();
        if (names.stream().anyMatch(SIGN.asMatchPredicate())) {
            all.deleteAll(names.stream()
                    .filter(SIGN.asMatchPredicate().or(MORE.asMatchPredicate()))
                    .map(name -> fingerprint + "/" + name)
                    .toList());
            all.deleteIfEmpty(fingerprint);
        }
    }

    void discardAllBut(String fingerprint) {
        others(fingerprint).forEach(this::discard);
    }
}
