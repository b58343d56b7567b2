package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Problem;
import org.shockuq.problem.VolumeBalance;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.operator.Meter;

/** Records all of a problem's quantities, and its volume balance, as a solve goes on. It never changes a step. Not thread-safe. */
public final class Recorder {
    private final Problem problem;
    private final List<Recording> recordings = new ArrayList<>();
    private final List<SectionRecording> sections = new ArrayList<>();
    private final Flows flows;
    private final SourceWatch watch;

    /** Reads the volume of water, if the problem keeps its balance. */
    private final Optional<Gauge> volume;

    private final double[] initial = new double[LANES];
    private boolean begun;

    /** It also stops a solve whose sources are not resolved. With {@code split}, the steps take the axes in turn. */
    public Recorder(Problem problem, boolean split) {
        this.problem = problem;
        this.watch = new SourceWatch(problem);
        List<Quantity> through = new ArrayList<>();
        for (Quantities.Slot slot : problem.quantities().slots()) {
            if (slot.quantity().isSection()) {
                sections.add(new SectionRecording(slot, split));
                through.add(slot.quantity());
            } else {
                recordings.add(new Recording(problem, slot));
            }
        }
        this.flows = new Flows(problem, through);
        Quantity water = new Quantity(
                "volume", Formula.named("h"), Quantity.Place.of(Quantity.Space.INTEGRAL), Quantity.Time.OUTPUTS, 0);
        this.volume = problem.site().balanced() ? Optional.of(Gauge.of(problem, water)) : Optional.empty();
    }

    /** What the solve must show its fluxes to. */
    public Meter meter() {
        return sections.isEmpty() && volume.isEmpty() ? Meter.NONE : flows;
    }

    /** Begins a solve. In a plane, every lane has the one realisation's point. */
    public void start(IntFunction<double[]> pointOfLane) {
        recordings.forEach(recording -> recording.start(pointOfLane));
        sections.forEach(SectionRecording::start);
        watch.start(pointOfLane);
        flows.start(pointOfLane.apply(0));
        volume.ifPresent(gauge -> gauge.start(pointOfLane));
        begun = false;
    }

    /** Takes the state at t = 0 and after each step, as batches of lines along x. */
    public void see(Supplier<double[][][]> state, double[] times) {
        watch.see(state, times);
        double[][][] batches = null;
        for (int index = 0; index < recordings.size(); index++) {
            if (recordings.get(index).isDue(times)) {
                batches = batches == null ? state.get() : batches;
                recordings.get(index).see(batches, times);
            }
        }
        for (int index = 0; index < sections.size(); index++) {
            for (int lane = 0; lane < LANES; lane++) {
                sections.get(index).see(lane, times[lane], flows.through(index, lane), flows.wasCut(lane));
            }
        }
        if (volume.isPresent() && (!begun || hasEnded(times))) {
            volume.get().read(state.get(), times);
            if (!begun) {
                System.arraycopy(volume.get().values()[0], 0, initial, 0, LANES);
            }
        }
        begun = true;
    }

    private boolean hasEnded(double[] times) {
        for (double time : times) {
            if (time < problem.quantities().horizon()) {
                return false;
            }
        }
        return true;
    }

    /** Writes one lane's quantities after the states of its solution, and then its balance. */
    public void store(int lane, double[] solution) {
        int first = problem.shape().size();
        recordings.forEach(recording -> recording.store(lane, solution, first));
        sections.forEach(section -> section.store(lane, solution, first));
        if (volume.isPresent()) {
            double last = volume.get().values()[0][lane];
            double[] balance = new VolumeBalance(initial[lane], flows.in(lane), flows.out(lane), last).values();
            System.arraycopy(balance, 0, solution, first + problem.quantities().size(), balance.length);
        }
    }
}
