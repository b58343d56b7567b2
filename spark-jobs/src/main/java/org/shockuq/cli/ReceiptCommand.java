package org.shockuq.cli;

import java.util.concurrent.Callable;
import org.shockuq.casefile.Location;
import org.shockuq.store.Folder;
import org.shockuq.store.Json;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * For the launcher. In cluster mode spark-submit may exit 0 though the driver failed, so the driver leaves its status
 * and its table in the folder, and this command collects them.
 */
@Command(name = "receipt", hidden = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReceiptCommand implements Callable<Integer> {
    private record Receipt(int status, String text) {}

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(index = "0")
    private String place;

    @CommandLine.Parameters(index = "1")
    private String token;

    private static String file(String token) {
        return ".receipt-" + token.replaceAll("\\W", "-");
    }

    static void leave(Folder folder, String token, int status, String text) {
        folder.write(file(token), Json.compact(new Receipt(status, text)));
    }

    @Override
    public Integer call() {
        Folder folder = Folder.at(new Location(place));
        String lost = "error: the driver ended without finishing " + place
                + ". Its log, in the cluster manager, says why; the same command goes on from finished work.\n";
        Receipt receipt = folder.read(file(token))
                .map(bytes -> Json.read(bytes, Receipt.class, file(token)))
                .orElse(new Receipt(Main.FAILED, lost));
        (receipt.status == 0 ? spec.commandLine().getOut() : spec.commandLine().getErr()).print(receipt.text);
        folder.delete(file(token));
        return receipt.status;
    }
}
