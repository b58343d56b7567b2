package org.shockuq.output;

import java.util.List;
import java.util.stream.Stream;
import org.shockuq.store.Summary;

/** What a step adds to a result's entry in summary.json. */
public record Remarks(List<Summary.Detail> details, List<String> notes, List<String> warnings) {
    public static final Remarks NONE = new Remarks(List.of(), List.of(), List.of());

    public Remarks plus(Remarks later) {
        return new Remarks(
                joined(details, later.details), joined(notes, later.notes), joined(warnings, later.warnings));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
