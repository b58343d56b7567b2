package org.shockuq.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Finished work of one case, by stage. A stage's older checkpoint is deleted only when a newer one is whole. */
public final class Checkpoints {
    private final Folder folder;
    private final Lease lease;
    private final Consumer<String> notices;

    Checkpoints(Folder folder, Lease lease, Consumer<String> notices) {
        this.folder = folder;
        this.lease = lease;
        this.notices = notices;
    }

    /** A stage's files, newest first. */
    private List<String> files(String stage) {
        return folder.list("").keySet().stream()
                .filter(name -> name.matches(Pattern.quote(stage) + "\\.\\d{9}\\.bin"))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** The newest checkpoint that is whole. */
    public <T extends Record> Optional<T> load(String stage, Class<T> type) {
        for (String file : files(stage)) {
            try (InputStream whole = folder.open(file);
                    InputStream in = folder.open(file)) {
                if (!Packed.isIntact(whole)) {
                    throw new IOException("it is truncated or damaged");
                }
                return Optional.of(Packed.read(in, type));
            } catch (IOException e) {
                notices.accept("warning: the checkpoint " + file + " cannot be used ("
                        + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + "); its work is done again.");
            }
        }
        return Optional.empty();
    }

    public void save(String stage, Record value) {
        lease.require();
        List<String> older = files(stage);
        long number = older.isEmpty()
                ? 1
                : Long.parseLong(older.get(0).substring(stage.length() + 1, stage.length() + 10)) + 1;
        folder.write(String.format(Locale.ROOT, "%s.%09d.bin", stage, number), out -> Packed.write(value, out));
        older.forEach(folder::delete);
    }

    public void discard(String stage) {
        files(stage).forEach(folder::delete);
    }

    /** The stage's result: from its checkpoint if there is one, else computed and saved. */
    public <T extends Record> T once(String stage, Class<T> type, Supplier<T> work) {
        return load(stage, type).orElseGet(() -> {
            T value = work.get();
            save(stage, value);
            return value;
        });
    }
}
