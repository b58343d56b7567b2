package org.shockuq.method.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.alignment.ControlLattice;
import org.shockuq.alignment.Raster;
import org.shockuq.alignment.Registration;
import org.shockuq.alignment.Warp;
import org.shockuq.math.Matrix;
import org.shockuq.method.Workers;
import org.shockuq.random.ChaosBasis;
import org.shockuq.random.ChaosFit;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Nodes;

/**
 * Finds a {@link Motion} under which the fields at all the nodes look alike, from coarse pictures to fine ones. In each round
 * the workers move every node's picture towards its template, which is a fit of low degree to all the pictures. The
 * displacements are then replaced by their own fit. A richer template would mimic a small shift, and so hide it.
 *
 * @param aligned each node's field in the aligned frame
 */
record Alignment(Motion motion, double[][] aligned) {
    /** The coarsest pictures have about so many cells along their longer axis. */
    private static final int COARSEST = 16;

    /** Up to this many cells along it, all nodes share one template, and the displacement is linear in the inputs. */
    private static final int ROUGH = 45;

    /** Knots lie so many of a picture's cells apart, but no nearer than the second on the grid, and there are at most so many gaps. */
    private static final int SPACING = 4;

    private static final int LEAST_SPACING = 6;
    private static final int MOST_INTERVALS = 40;

    /** The nodes of one task. */
    private static final int GROUP = 4;

    /** The pictures and the lattice of one round. */
    record Level(Raster raster, boolean blurred, ControlLattice lattice, boolean rough) {}

    /** The fields at some nodes from {@code first} on. */
    record Group(int first, double[][] fields, Raster raster, double[] factors) {
        double[] picture(int member, Level level, ControlLattice lattice, double[] displacement) {
            double[] picture = raster.averaged(fields[member], factors, level.raster);
            if (level.blurred) {
                level.raster.blur(picture);
            }
            return pulled(picture, level.raster, lattice, displacement);
        }
    }

    /** {@code terms} has a row for each node, which gives its template from {@code templates}. Pictures are returned for the {@code next} round. */
    record Round(
            Level level,
            double[][] displacements,
            Matrix terms,
            Matrix templates,
            @Nullable Level next) {}

    record Moved(double[][] displacements, double[][] pictures) {}

    /** For fields of equal layers, each of which counts with its factor. */
    static Alignment of(
            Workers workers, InputSpace inputs, Nodes nodes, Raster raster, double[][] fields, double[] factors) {
        List<Group> groups = IntStream.iterate(0, first -> first < fields.length, first -> first + GROUP)
                .mapToObj(first -> new Group(
                        first,
                        Arrays.copyOfRange(fields, first, Math.min(fields.length, first + GROUP)),
                        raster,
                        factors))
                .toList();
        return workers.holding(groups, held -> of(held, inputs, nodes, levels(raster)));
    }

    private static Alignment of(Workers.Held<Group> held, InputSpace inputs, Nodes nodes, List<Level> levels) {
        ControlLattice first = levels.get(0).lattice;
        Matrix none = new Matrix(0, 0);
        Motion motion = fitted(inputs, nodes, levels.get(0), new double[nodes.count()][first.size()]);
        Moved moved = joined(held.map(
                new Round(levels.get(0), motion.at(inputs, nodes.points()), none, none, levels.get(0)),
                Alignment::move));
        for (int index = 0; index < levels.size(); index++) {
            Level level = levels.get(index);
            Matrix pictures = Matrix.ofRows(moved.pictures);
            ChaosFit fit = fitFor(inputs, nodes, Matrix.ofRows(moved.displacements), level.rough ? 0 : 1);
            ControlLattice before = motion.lattice();
            double[][] displacements = Arrays.stream(motion.at(inputs, nodes.points()))
                    .map(own -> before.onto(level.lattice, own))
                    .toArray(double[][]::new);
            Round round = new Round(
                    level,
                    displacements,
                    fit.basis().at(inputs, nodes.points()).transposed(),
                    fit.fit(pictures, fit.basis().size()),
                    index + 1 < levels.size() ? levels.get(index + 1) : null);
            moved = joined(held.map(round, Alignment::move));
            motion = fitted(inputs, nodes, level, moved.displacements);
        }
        Round last = new Round(levels.get(levels.size() - 1), motion.at(inputs, nodes.points()), none, none, null);
        return new Alignment(motion, joined(held.map(last, Alignment::pull)).pictures);
    }

    private static List<Level> levels(Raster raster) {
        int longest = Math.max(raster.x().count(), raster.y().count());
        List<Level> levels = new ArrayList<>();
        for (int factor = Math.max(2, Integer.highestOneBit(longest * 7 / 5 / COARSEST)); factor >= 1; factor /= 2) {
            Raster cells = raster.coarsened(factor);
            ControlLattice lattice = ControlLattice.over(
                    raster, Math.max(Math.max(SPACING * factor, LEAST_SPACING), (double) longest / MOST_INTERVALS));
            levels.addAll(Collections.nCopies(
                    factor > 1 ? 4 : 0, new Level(cells, true, lattice, factor > 2 && longest / factor <= ROUGH)));
            levels.addAll(Collections.nCopies(factor <= 2 ? 3 : 0, new Level(cells, false, lattice, false)));
        }
        return levels;
    }

    /** The aligned frame is the mean one, so the series has no constant. */
    private static Motion fitted(InputSpace inputs, Nodes nodes, Level level, double[][] displacements) {
        Matrix data = Matrix.ofRows(displacements);
        ChaosFit fit = fitFor(inputs, nodes, data, level.rough ? 1 : 2);
        Response series = Response.of(fit, data, fit.basis().size());
        series.coefficients().scaleRow(0, 0);
        return new Motion(level.lattice, series);
    }

    /** With as many terms as the nodes can bear, for the inputs that move the pictures most. */
    private static ChaosFit fitFor(InputSpace inputs, Nodes nodes, Matrix displacements, int degree) {
        int terms = Math.max(Math.min(1 + inputs.varying().length, nodes.count() / 2), nodes.count() / 3);
        return new ChaosFit(
                ChaosBasis.sparse(ChaosFit.importance(displacements, inputs, nodes), degree, terms), inputs, nodes);
    }

    private static Moved joined(List<Moved> parts) {
        Function<Function<Moved, double[][]>, double[][]> all =
                rows -> parts.stream().map(rows).flatMap(Arrays::stream).toArray(double[][]::new);
        return new Moved(all.apply(Moved::displacements), all.apply(Moved::pictures));
    }

    private static Moved move(Group group, Round round) {
        int count = group.fields.length;
        Level level = round.level;
        Level next = round.next;
        double[][] displacements = Arrays.copyOfRange(round.displacements, group.first, group.first + count);
        if (round.terms.rows() > 0) {
            Matrix templates =
                    round.terms.slice(group.first, group.first + count).times(round.templates);
            Arrays.setAll(displacements, member -> {
                double[] start = displacements[member].clone();
                level.lattice.unfold(start);
                double[] picture = group.picture(member, level, level.lattice, start);
                return Registration.step(level.raster, level.lattice, picture, templates.row(member), start);
            });
        }
        return new Moved(
                displacements,
                next == null
                        ? new double[0][]
                        : IntStream.range(0, count)
                                .mapToObj(member -> group.picture(member, next, level.lattice, displacements[member]))
                                .toArray(double[][]::new));
    }

    private static Moved pull(Group group, Round round) {
        return new Moved(
                new double[0][],
                IntStream.range(0, group.fields.length)
                        .mapToObj(member -> pulled(
                                group.fields[member],
                                group.raster,
                                round.level.lattice,
                                round.displacements[group.first + member]))
                        .toArray(double[][]::new));
    }

    private static double[] pulled(double[] picture, Raster raster, ControlLattice lattice, double[] displacement) {
        double[] aligned = new double[picture.length];
        new Warp(raster, lattice, picture.length / raster.size())
                .by(displacement)
                .pull(picture, aligned);
        return aligned;
    }
}
