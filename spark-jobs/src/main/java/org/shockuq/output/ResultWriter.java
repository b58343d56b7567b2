package org.shockuq.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.shockuq.casefile.Result;
import org.shockuq.store.Csv;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Folder;
import org.shockuq.store.RunWriter;
import org.shockuq.store.Summary;

/** Takes what the outputs write for one result. No output can read what another has written. */
public final class ResultWriter {
    /** What goes into statistics.nc. */
    public final FieldFile fields;

    private final Findings.Shared run;
    private final Result result;
    private final RunWriter writer;
    private final Map<String, Summary.Errors> errors = new LinkedHashMap<>();
    private Remarks remarks = Remarks.NONE;

    /** What the outputs have added to a result's summary. */
    public record Written(Map<String, Summary.Errors> errors, Remarks remarks) {}

    ResultWriter(Findings findings, RunWriter writer) {
        this.run = findings.run;
        this.result = findings.result;
        this.writer = writer;
        this.fields = new FieldFile(run.runCase(), run.layout(), result);
    }

    /** Writes a CSV file into the result's folder. */
    public void table(String file, String header, Consumer<Csv> rows) {
        Csv csv = new Csv(header);
        rows.accept(csv);
        stage(file, out -> out.write(csv.bytes()));
    }

    /** The same for a table with a row for every value, which a large plane goes without. */
    public void fieldTable(String file, String header, Consumer<Csv> rows) {
        if (run.layout().isTabulated()) {
            table(file, header, rows);
        }
    }

    public void stage(String file, Folder.Content content) {
        writer.stage(result.label() + "/" + file, content);
    }

    public void detail(Summary.Detail detail) {
        remarks = remarks.plus(new Remarks(List.of(detail), List.of(), List.of()));
    }

    public void note(String note) {
        remarks = remarks.plus(new Remarks(List.of(), List.of(note), List.of()));
    }

    public void warn(String warning) {
        remarks = remarks.plus(new Remarks(List.of(), List.of(), List.of(warning)));
    }

    void error(Result reference, Summary.Errors against) {
        errors.put(reference.label(), against);
    }

    Written finish() {
        stage(FieldFile.STATISTICS, fields);
        fields.forEachMap(this::stage);
        return new Written(errors, remarks);
    }
}
