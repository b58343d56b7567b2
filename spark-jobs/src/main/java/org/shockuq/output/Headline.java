package org.shockuq.output;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.data.Text;
import org.shockuq.quantity.Quantities;
import org.shockuq.store.Rows;

/** The value by which a quantity, or one of its first points, is shown in short: that at its last time. */
record Headline(Quantities.Slot slot, int entry) {
    /** The most points of a list that are shown one by one. */
    static final int MOST_POINTS = 12;

    /** Those of all the quantities that are numbers. */
    static List<Headline> allOf(Case runCase) {
        return runCase.problem().quantities().numbers().stream()
                .flatMap(Headline::of)
                .toList();
    }

    static Stream<Headline> of(Quantities.Slot slot) {
        return IntStream.range(0, slot.quantity().isMap() ? 1 : Math.min(MOST_POINTS, slot.width()))
                .mapToObj(point -> new Headline(slot, slot.count() - slot.width() + point));
    }

    String name() {
        return slot.label(entry);
    }

    String title() {
        return name() + (slot.quantity().isOverTime() ? "" : " at t = " + Text.of(slot.time(entry)));
    }

    /** Its rows of a table of quantities. */
    Rows in(Rows table) {
        return table.where("quantity", name()).where("time", Text.of(slot.time(entry)));
    }
}
