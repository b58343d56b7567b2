package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.shockuq.math.BadSetting;

/**
 * One run's claim on a folder. Each claimant writes a file of its own and then looks for others, which needs no atomic
 * operation. A claim lapses when its process is gone or its file is no longer renewed; its holder then cannot publish.
 */
public final class Lease implements AutoCloseable {
    private static final String CLAIMS = ".claims";
    private static final Duration RENEWAL = Duration.ofSeconds(10);
    private static final Duration LAPSE = Duration.ofSeconds(60);
    private static final int ATTEMPTS = 4;

    private final Folder folder;
    private final String mark;
    private final String name;
    private final ScheduledExecutorService renewer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "shockuq-lease");
        thread.setDaemon(true);
        return thread;
    });
    private boolean closed;
    private boolean retry;

    private Lease(Folder folder, String submission) {
        this.folder = folder;
        this.mark = mark(submission);
        this.name = machine() + "_" + ProcessHandle.current().pid() + "_" + UUID.randomUUID() + mark;
    }

    /** The end of the name of each of a submission's claims. */
    private static String mark(String submission) {
        return "." + UUID.nameUUIDFromBytes(submission.getBytes(UTF_8));
    }

    /** When a submission last renewed its claim, by the file system's clock. */
    public static Optional<Long> lastRenewal(Folder folder, String submission) {
        return folder.list(CLAIMS).entrySet().stream()
                .filter(claim -> claim.getKey().endsWith(mark(submission)))
                .map(Map.Entry::getValue)
                .max(Long::compare);
    }

    /** Refuses what plainly is no folder, or cannot be reached, without writing to it. */
    public static void requireClaimable(Folder folder) {
        if (folder.exists("") && !folder.isFolder("")) {
            throw new BadSetting("--out", folder.location().text() + " is a file. Name a folder.");
        }
    }

    /**
     * Claims the folder, which also proves that it can be written.
     *
     * @param submission a claim that it made before is taken over, since a cluster manager starts a second attempt only
     *     when it has given up the first
     */
    @SuppressWarnings("FutureReturnValueIgnored") // A renewal that fails lets the claim lapse, which require() reports.
    public static Lease take(Folder folder, String submission) {
        Lease lease = new Lease(folder, submission);
        for (int attempt = 1; !lease.claim(); attempt++) {
            if (attempt == ATTEMPTS) {
                throw new BadSetting(
                        "--out",
                        "another run is using " + folder.location().text()
                                + ". Wait for it, or choose another folder. If it died on another machine, its claim lapses within a minute.");
            }
            // Two runs that claim at once both withdraw. After random pauses, one of them is first.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(new Random().nextInt(300)));
        }
        lease.renewer.scheduleWithFixedDelay(lease::renew, RENEWAL.toSeconds(), RENEWAL.toSeconds(), TimeUnit.SECONDS);
        return lease;
    }

    /** Process numbers mean the same only on one host and, under Linux, in one namespace. */
    private static String machine() {
        try {
            Path namespace = Path.of("/proc/self/ns/pid");
            String identity = Files.exists(namespace)
                    ? Files.readString(Path.of("/proc/sys/kernel/random/boot_id")) + Files.readSymbolicLink(namespace)
                    : InetAddress.getLocalHost().getHostName();
            return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString();
        } catch (IOException e) {
            return UUID.randomUUID().toString();
        }
    }

    private String file() {
        return CLAIMS + "/" + name;
    }

    private boolean claim() {
        try {
            folder.writeInPlace(file(), out -> out.write('\n'));
        } catch (RunFailure e) {
            throw new BadSetting(
                    "--out",
                    "cannot write to " + folder.location().text() + " ("
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + "). Choose a folder that you may write to.");
        }
        SortedMap<String, Long> claims = folder.list(CLAIMS);
        claims.keySet().removeIf(claim -> !claim.matches("[^_]+_\\d+_\\p{XDigit}[\\p{XDigit}.-]*"));
        long now = claims.getOrDefault(name, Long.MIN_VALUE / 2);
        boolean alone = true;
        for (Map.Entry<String, Long> other : claims.entrySet()) {
            boolean earlierAttempt =
                    other.getKey().endsWith(mark) && !other.getKey().equals(name);
            retry |= earlierAttempt;
            if (earlierAttempt || now - other.getValue() > LAPSE.toMillis() || isOfDeadProcess(other.getKey())) {
                folder.delete(CLAIMS + "/" + other.getKey());
            } else {
                alone &= other.getKey().equals(name);
            }
        }
        if (!alone) {
            folder.delete(file());
        }
        return alone;
    }

    private boolean isOfDeadProcess(String claim) {
        String[] parts = claim.split("_", -1);
        Optional<String> user = ProcessHandle.current().info().user();
        return parts.length == 3
                && name.startsWith(parts[0] + "_")
                && parts[1].matches("\\d{1,18}")
                // A zombie process is still listed, but has no command line.
                && ProcessHandle.of(Long.parseLong(parts[1]))
                        .map(ProcessHandle::info)
                        .filter(other ->
                                other.commandLine().isPresent() || !other.user().equals(user))
                        .isEmpty();
    }

    private synchronized void renew() {
        try {
            if (!closed && folder.exists(file())) {
                folder.writeInPlace(file(), out -> out.write('\n'));
            }
        } catch (RunFailure e) {
            System.err.println("warning: " + e.getMessage());
        }
    }

    /** Whether it was taken over from an earlier attempt of the same submission. */
    boolean isRetry() {
        return retry;
    }

    /** Refuses to go on if another run has taken the folder over. */
    synchronized void require() {
        if (!folder.exists(file())) {
            throw new RunFailure(
                    "another run has taken over " + folder.location().text()
                            + " while this one stood still. Nothing was published; use that run's results, or another folder.");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        renewer.shutdownNow();
        folder.delete(file());
    }
}
