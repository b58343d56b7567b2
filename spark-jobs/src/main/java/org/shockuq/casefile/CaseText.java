package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * A case with every setting resolved, and the data files that it names. It stands alone: executors and later
 * commands rebuild the case from it.
 */
public record CaseText(String settings, List<DataFile> files) {
    /** How a resolved case file begins. */
    public static final String HEADING = "# A shockuq case with every setting resolved.\n";

    /** A data file, under the path by which the resolved settings name it. */
    public record DataFile(String path, byte[] bytes) {}

    /** A digest that two cases share if one is the other with more samples, or with another title. */
    public String fingerprint() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(
                    settings.replaceAll("(?m)^(mc\\.samples|title) = .*\n", "").getBytes(UTF_8));
            files.forEach(file -> digest.update(file.bytes));
            return HexFormat.of().formatHex(digest.digest(), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
