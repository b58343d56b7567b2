package org.shockuq.method.multifidelity;

import java.util.List;
import org.shockuq.model.Model;

/**
 * A surrogate as the control variate of a model, and what is averaged with it: each reported value's departure from a centre, the square of that,
 * and 1 or 0 for each event. These features lie in that order.
 *
 * @param centre one entry for each reported value, near its mean and independent of the samples
 */
public record Control(Model model, Model surrogate, List<String> variables, double[] centre, List<Event> events) {
    Control about(double[] newCentre) {
        return new Control(model, surrogate, variables, newCentre, events);
    }

    int features() {
        return 2 * centre.length + events.stream().mapToInt(Event::count).sum();
    }

    /** Adds a multiple of one sample's features to their sums. */
    void add(double[] values, double factor, double[] sums) {
        for (int i = 0; i < centre.length; i++) {
            double departure = values[i] - centre[i];
            sums[i] += factor * departure;
            sums[centre.length + i] += factor * departure * departure;
        }
        int at = 2 * centre.length;
        for (Event event : events) {
            for (int i = event.from(); i < event.to(); i++) {
                sums[at++] += values[i] > event.level() ? factor : 0;
            }
        }
    }
}
