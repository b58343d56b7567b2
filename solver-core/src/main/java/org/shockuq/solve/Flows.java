package org.shockuq.solve;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Surveyor;
import org.shockuq.quantity.Quantity;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.operator.FiniteVolume;
import org.shockuq.scheme.operator.Meter;
import org.shockuq.scheme.plane.Bundles;
import org.shockuq.scheme.terrain.Transect;

/**
 * What a solve's fluxes and sources carry into the domain, out of it, and through its sections. On a line each lane is a
 * realisation. In a plane all add up in lane 0. Not thread-safe.
 */
final class Flows implements Meter {
    // The entries; those of the sections follow.
    private static final int IN = 0;
    private static final int OUT = 1;
    private static final int SECTIONS = 2;

    /** One face's part in a section. */
    private record Crossing(int entry, int variable, int face, int lane, double length) {}

    private final Problem problem;
    private final Domain domain;
    private final List<Quantity> sections;
    private final Surveyor surveyor;

    /** The bundles along x, and then those along y. */
    private final int[] firstBundles;

    private final List<List<Crossing>> crossings;

    // By entry and lane: the readings of each bundle, and their mean over the present step and the last that was taken.
    private final double[][] readings;
    private final double[] present;
    private final double[] taken;

    private final boolean[] wasCut = new boolean[LANES];
    private final double[] volumes = new double[SECTIONS * LANES];

    Flows(Problem problem, List<Quantity> sections) {
        this.problem = problem;
        this.domain = problem.domain();
        this.sections = sections;
        this.surveyor = new Surveyor(problem);
        this.firstBundles = new int[] {0, Bundles.countFor(domain.lanes(0))};
        this.present = new double[(SECTIONS + sections.size()) * LANES];
        this.taken = present.clone();
        this.readings = new double
                [IntStream.range(0, domain.dimensions())
                        .map(axis -> Bundles.countFor(domain.lanes(axis)))
                        .sum()][present.length];
        this.crossings = Stream.<List<Crossing>>generate(ArrayList::new)
                .limit(readings.length)
                .toList();
    }

    void start(double[] point) {
        Arrays.fill(volumes, 0);
        crossings.forEach(List::clear);
        for (int index = 0; index < sections.size(); index++) {
            int entry = SECTIONS + index;
            String variable = sections.get(index).formula().names().iterator().next();
            Transect.of(sections.get(index).place().points(), surveyor.at(point))
                    .forEach((face, length) -> {
                        int position = problem.along(face.axis()).variables().indexOf(variable);
                        for (int line = face.line(); line < face.line() + domain.batch(); line++) {
                            crossings
                                    .get(firstBundles[face.axis()] + line / LANES)
                                    .add(new Crossing(entry, position, face.face(), line % LANES, length));
                        }
                    });
        }
    }

    private int index(int entry, int lane) {
        return entry * LANES + lane % domain.batch();
    }

    @Override
    public void read(FiniteVolume operator, int axis, int bundle, Lanes lanes) {
        double[] reading = readings[firstBundles[axis] + bundle];
        Arrays.fill(reading, 0);
        for (Crossing crossing : crossings.get(firstBundles[axis] + bundle)) {
            reading[index(crossing.entry, crossing.lane)] +=
                    crossing.length * operator.flux(crossing.variable, crossing.face, crossing.lane, lanes);
        }
        if (!problem.site().balanced()) {
            return;
        }
        double length = domain.faceLength(axis);
        double area = length * domain.axis(axis).width();
        int lastFace = domain.axis(axis).cells();
        int used = Math.min(LANES, domain.lanes(axis) - bundle * LANES);
        for (int lane = 0; lane < used; lane++) {
            reading[index(IN, lane)] += area * operator.supplied(lane);
            reading[index(OUT, lane)] += area * operator.drained(lane);
            if (operator.line().left() != Ghosts.WRAPPED) {
                enter(reading, lane, length * operator.flux(0, 0, lane, lanes));
                enter(reading, lane, -length * operator.flux(0, lastFace, lane, lanes));
            }
        }
        for (Lanes.Outlet outlet : lanes.outlets()) {
            if (outlet.lane() < used) {
                double flux = operator.flux(0, outlet.face(), outlet.lane(), lanes);
                enter(reading, outlet.lane(), -outlet.outward() * length * flux);
            }
        }
    }

    private void enter(double[] reading, int lane, double flow) {
        reading[index(flow > 0 ? IN : OUT, lane)] += Math.abs(flow);
    }

    @Override
    public void stage(int stage, double weight) {
        if (stage == 0) {
            Arrays.fill(present, 0);
        }
        for (double[] reading : readings) {
            for (int i = 0; i < present.length; i++) {
                present[i] += weight * reading[i];
            }
        }
    }

    @Override
    public void stepped(double[] steps, boolean[] cut) {
        System.arraycopy(cut, 0, wasCut, 0, LANES);
        for (int i = 0; i < present.length; i++) {
            if (steps[i % LANES] > 0) {
                taken[i] = present[i];
                if (i < volumes.length) {
                    volumes[i] += steps[i % LANES] * present[i];
                }
            }
        }
    }

    /** The mean flow through a section in a lane's last step. */
    double through(int section, int lane) {
        return taken[index(SECTIONS + section, lane)];
    }

    /** Whether that step was shorter than the flow allows. */
    boolean wasCut(int lane) {
        return wasCut[lane];
    }

    /** The volume that has entered so far. */
    double in(int lane) {
        return volumes[index(IN, lane)];
    }

    double out(int lane) {
        return volumes[index(OUT, lane)];
    }
}
