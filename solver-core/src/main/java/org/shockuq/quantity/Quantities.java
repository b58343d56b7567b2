package org.shockuq.quantity;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;

/**
 * A problem's quantities, and where their values lie after the states in a solution. The maps come first, so that a value's
 * cell is its index modulo the cells, as in a state.
 *
 * <p>A first time takes two layers. A solve gives the time, or if there is none that of the closest approach, and then the
 * formula's greatest {@link org.shockuq.formula.Formula#margin}: both are continuous in the inputs, so a surrogate can fit them. They are
 * reported as the time, or {@link #never}, and then 1 if there is one and 0 if not.
 *
 * <p>A level is the ground's where its point is dry. It is reported as {@link Slot#absent} there, and its layers of 1 and 0 follow
 * all the quantities. A solve leaves those at 0. A surrogate gives its fit of dryness there, from 0 for wet to 1 for dry, since
 * the error of a fitted level would wet dry ground.
 */
public final class Quantities {
    /** The most times in a series. */
    public static final int MAX_TIMES = 10_000;

    /**
     * The values of one quantity, by layer and then by cell.
     *
     * @param times one for each layer; a single NaN for a quantity over time
     * @param width the values in a layer: the cells of a map, the points of a list, or 1
     * @param existence where the values begin that are 1 if its own exist; −1 if they always do
     * @param absent what is reported for a value that does not exist; NaN if all do
     */
    public record Slot(Quantity quantity, int start, double[] times, int width, int existence, double absent) {
        public boolean mayBeAbsent() {
            return existence >= 0;
        }

        /** The name of one of a number's values in tables: the quantity's, and then its point's. */
        public String label(int entry) {
            return quantity.name()
                    + (quantity.isList() ? "." + quantity.place().labels().get(entry % width) : "");
        }

        public double time(int entry) {
            return times[entry / width];
        }

        /** How far the mean of the values that exist lies below {@link #absent}, given that of all and their chance. */
        public double lead(double mean, double chance) {
            double lead = (absent - mean) / chance;
            return isFirstTime() ? Numbers.clamp(lead, 0, absent) : lead;
        }

        /** A reported value, or NaN if it does not exist. */
        public double existing(double reported) {
            return reported == absent ? Double.NaN : reported;
        }

        public boolean isFirstTime() {
            return quantity.time() == Quantity.Time.FIRST;
        }

        /** The values that are reported as the quantity's own. */
        public int count() {
            return times.length * width;
        }

        public int end() {
            return start + count() * (isFirstTime() ? 2 : 1);
        }
    }

    private final List<Slot> slots = new ArrayList<>();
    private final double horizon;
    private final int size;

    /** Quantities over time, and series, run from 0 to {@code end}. */
    public Quantities(List<Quantity> quantities, Domain domain, double[] outputs, double end) {
        this.horizon = quantities.stream().allMatch(quantity -> quantity.time() == Quantity.Time.OUTPUTS)
                ? outputs[outputs.length - 1]
                : end;
        int next = 0;
        for (Quantity quantity : quantities.stream()
                .sorted(Comparator.comparing(candidate -> !candidate.isMap()))
                .toList()) {
            requireInside(quantity, domain);
            double[] times = quantity.isOverTime()
                    ? new double[] {Double.NaN}
                    : quantity.time() == Quantity.Time.OUTPUTS ? outputs : series(quantity, end);
            int width = quantity.isMap()
                    ? domain.cells()
                    : Math.max(1, quantity.place().labels().size());
            if (next + 2L * times.length * width > Integer.MAX_VALUE / 4) {
                throw new BadSetting("quantities." + quantity.name(), "has too many values. Use fewer times or cells.");
            }
            boolean first = quantity.time() == Quantity.Time.FIRST;
            slots.add(new Slot(quantity, next, times, width, first ? next + width : -1, first ? never() : Double.NaN));
            next = slots.get(slots.size() - 1).end();
        }
        for (int index = 0; index < slots.size(); index++) {
            Slot slot = slots.get(index);
            if (slot.quantity.isLevel()) {
                // Below every threshold, and no number that a level would be by design.
                double absent = Arrays.stream(slot.quantity.thresholds()).reduce(0, Math::min) - Math.E;
                slots.set(index, new Slot(slot.quantity, slot.start, slot.times, slot.width, next, absent));
                next += slot.count();
            }
        }
        this.size = next;
    }

    private static void requireInside(Quantity quantity, Domain domain) {
        String key = "quantities." + quantity.name() + (quantity.isSection() ? ".through" : ".at");
        // A section's line may begin and end outside.
        if (!quantity.isSection() || quantity.place().points().size() == 1) {
            quantity.place().points().forEach(point -> domain.requireInside(key, point));
        }
    }

    private static double[] series(Quantity quantity, double end) {
        double steps = Math.floor(end / quantity.every() * (1 + 1e-12));
        if (!(quantity.every() > 0 && steps < MAX_TIMES)) {
            throw new BadSetting(
                    "quantities." + quantity.name() + ".every",
                    "is " + Numbers.brief(quantity.every()) + ", but a series has at most " + MAX_TIMES
                            + " times. Give more than " + Numbers.brief(end / MAX_TIMES) + ".");
        }
        // In decimals, so that three steps of 0.1 make 0.3.
        BigDecimal step = BigDecimal.valueOf(quantity.every());
        return Doubles.of(
                (int) steps + 1,
                k -> Math.min(end, step.multiply(new BigDecimal(k)).doubleValue()));
    }

    public List<Slot> slots() {
        return Collections.unmodifiableList(slots);
    }

    /** Those that are not maps. */
    public List<Slot> numbers() {
        return slots.stream().filter(slot -> !slot.quantity.isMap()).toList();
    }

    public Optional<Slot> named(String name) {
        return slots.stream().filter(slot -> slot.quantity.name().equals(name)).findFirst();
    }

    /** The quantity whose own value lies at an index, if any. */
    public Optional<Slot> holding(int index) {
        for (Slot slot : slots) {
            if (index >= slot.start && index < slot.start + slot.count()) {
                return Optional.of(slot);
            }
        }
        return Optional.empty();
    }

    /** All their values. */
    public int size() {
        return size;
    }

    /** The time up to which a solve must go. */
    public double horizon() {
        return horizon;
    }

    /** What stands for a first time that does not come. */
    public double never() {
        return Math.nextUp(horizon);
    }
}
