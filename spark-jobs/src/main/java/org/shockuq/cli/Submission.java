package org.shockuq.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.shockuq.store.Folder;
import org.shockuq.store.Json;
import org.shockuq.store.Lease;
import org.shockuq.store.RunFailure;

/**
 * The submitting side of a cluster-mode run. spark-submit may exit 0 though the driver failed, or before it has begun, so the
 * driver leaves its status and its table in the folder, as a receipt. This side writes nothing there, since the driver may
 * run as another user.
 */
record Submission(Folder folder, String token, PrintWriter out, PrintWriter err) {
    /** Who waits for the driver: spark-submit; this command, by watching the folder; or nobody, as the user has asked. */
    enum Waiter {
        SUBMIT,
        FOLDER,
        NONE
    }

    private record Receipt(int status, String text) {}

    /** How long a driver may take to claim its folder, where spark-submit does not say whether it lives. */
    private static final Duration START = Duration.ofMinutes(10);

    /** How long it may then be silent: enough for a master to miss its worker, and to start it again under --supervise. */
    private static final Duration SILENCE = Duration.ofMinutes(3);

    private static String file(String token) {
        return ".receipt-" + token.replaceAll("\\W", "-");
    }

    /** For the driver. */
    static void leaveReceipt(Folder folder, String token, int status, String text) {
        folder.write(file(token), Json.compact(new Receipt(status, text)));
    }

    /** The exit status that an earlier attempt of the driver has reported, if any. */
    static Optional<Integer> reported(Folder folder, String token) {
        return receipt(folder, token).map(Receipt::status);
    }

    private static Optional<Receipt> receipt(Folder folder, String token) {
        return folder.read(file(token)).map(bytes -> Json.read(bytes, Receipt.class, file(token)));
    }

    /** Runs spark-submit, given as shell text, with the packed case. Returns the driver's exit status. */
    int run(String command, String packed, Waiter waiting) {
        String place = folder.location().text();
        try {
            int status = submit(command, packed, waiting);
            if (status == 0 && waiting == Waiter.NONE) {
                out.println("Submitted. The results will be in " + place + ".");
                return 0;
            }
            if (status == 0 && waiting == Waiter.FOLDER) {
                err.println("Submitted; waiting for the driver. It goes on if you stop this command.");
                awaitDriver();
            }
        } catch (IOException | InterruptedException e) {
            throw new RunFailure("spark-submit could not be run (" + e.getMessage() + "). Check SPARK_HOME.", e);
        }
        String silence = "the driver ended without finishing " + place
                + ", or could not write there. Its log, in the cluster manager, says why; the same command goes on from finished work.";
        Receipt receipt = receipt(folder, token).orElseThrow(() -> new RunFailure(silence));
        (receipt.status == 0 ? out : err).print(receipt.text);
        try {
            folder.delete(file(token));
        } catch (RunFailure notOurs) {
            err.println("warning: " + file(token) + " stays in " + place + ", since you may not delete it.");
        }
        return receipt.status;
    }

    private int submit(String command, String packed, Waiter waiting) throws IOException, InterruptedException {
        ProcessBuilder process =
                new ProcessBuilder("sh", "-c", "exec " + command + " \"$@\" >&2", "sh", "--packed", packed);
        if (waiting != Waiter.NONE) {
            process.command().addAll(List.of("--receipt", token));
        }
        // The driver may inherit the environment, but has no terminal.
        process.environment().remove(SparkCommand.TERMINAL);
        return process.inheritIO().start().waitFor();
    }

    /** Returns when there is a receipt, or when the driver has stopped renewing its claim. */
    private void awaitDriver() throws InterruptedException {
        Optional<Long> renewed = Optional.empty();
        long lastSign = System.nanoTime();
        while (!folder.exists(file(token))) {
            Optional<Long> latest = Lease.lastRenewal(folder, token);
            if (latest.isPresent() && !latest.equals(renewed)) {
                renewed = latest;
                lastSign = System.nanoTime();
            }
            long silent = System.nanoTime() - lastSign;
            if (renewed.isPresent() && silent > SILENCE.toNanos()) {
                return;
            }
            if (silent > START.toNanos()) {
                throw new RunFailure("the driver has not begun after " + START.toMinutes()
                        + " minutes. The master's page says whether it still waits for a worker, or why it failed. If it begins, its results go to "
                        + folder.location().text() + ".");
            }
            Thread.sleep(1000);
        }
    }
}
