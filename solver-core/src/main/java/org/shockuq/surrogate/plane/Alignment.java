package org.shockuq.surrogate.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shockuq.alignment.ControlLattice;
import org.shockuq.alignment.Raster;
import org.shockuq.alignment.Registration;
import org.shockuq.alignment.Warp;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.ChaosFit;
import org.shockuq.fit.Nodes;
import org.shockuq.fit.RadialTerms;
import org.shockuq.fit.Response;
import org.shockuq.math.Cores;
import org.shockuq.math.Matrix;
import org.shockuq.model.Workers;
import org.shockuq.random.InputSpace;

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

    /** On a grid with more cells along it, half of them already place the knots so well that one round on all is enough. */
    private static final int FINEST = 192;

    /** Up to this many cells along it, all nodes share one template, and the displacement is linear in the inputs. */
    private static final int ROUGH = 45;

    /** Knots lie so many of a picture's cells apart, but no nearer than the second on the grid, and there are at most so many gaps. */
    private static final int SPACING = 4;

    private static final int LEAST_SPACING = 6;
    private static final int MOST_INTERVALS = 40;

    /** The nodes of one task. */
    private static final int GROUP = 4;

    /** How the fields are seen in a round. */
    record BlurredPictures(Raster raster, boolean blurred) {
        double[] of(double[] field, Raster cells, double[] factors) {
            double[] picture = cells.averaged(field, factors, raster);
            if (blurred) {
                raster.blur(picture);
            }
            return picture;
        }
    }

    /** The pictures and the lattice of one round. */
    record Resolution(BlurredPictures view, ControlLattice lattice, boolean rough) {}

    /** The fields at some nodes from {@code first} on, and their pictures in each of the views. */
    record Group(int first, double[][] fields, Raster raster, List<BlurredPictures> views, List<double[][]> pictures) {
        static Group of(int first, double[][] fields, Raster raster, double[] factors, List<BlurredPictures> views) {
            return new Group(
                    first,
                    fields,
                    raster,
                    views,
                    views.stream()
                            .map(view -> Arrays.stream(fields)
                                    .map(field -> view.of(field, raster, factors))
                                    .toArray(double[][]::new))
                            .toList());
        }

        double[][] pulled(BlurredPictures view, ControlLattice lattice, double[][] displacements) {
            return Alignment.pulled(pictures.get(views.indexOf(view)), view.raster, lattice, displacements);
        }
    }

    /** {@code terms} has a row for each node, which gives its template from {@code templates}. Pictures are returned for the {@code next} round. */
    record Round(
            Resolution level,
            double[][] displacements,
            Matrix terms,
            Matrix templates,
            @Nullable Resolution next) {}

    record Moved(double[][] displacements, double[][] pictures) {}

    /** For fields of equal layers, each of which counts with its factor. */
    static Alignment of(
            Workers workers, InputSpace inputs, Nodes nodes, Raster raster, double[][] fields, double[] factors) {
        List<Resolution> levels = levels(raster);
        List<BlurredPictures> views =
                levels.stream().map(Resolution::view).distinct().toList();
        Group[] groups = new Group[(fields.length + GROUP - 1) / GROUP];
        Cores.forEach(groups.length, index -> {
            int first = index * GROUP;
            double[][] members = Arrays.copyOfRange(fields, first, Math.min(fields.length, first + GROUP));
            groups[index] = Group.of(first, members, raster, factors, views);
        });
        return workers.holding(List.of(groups), held -> of(held, inputs, nodes, levels));
    }

    private static Alignment of(Workers.Held<Group> held, InputSpace inputs, Nodes nodes, List<Resolution> levels) {
        ControlLattice first = levels.get(0).lattice;
        Matrix none = new Matrix(0, 0);
        Motion motion = fitted(inputs, nodes, levels.get(0), new double[nodes.count()][first.size()]);
        Moved moved = joined(held.map(
                new Round(levels.get(0), motion.at(inputs, nodes.points()), none, none, levels.get(0)),
                Alignment::move));
        for (int index = 0; index < levels.size(); index++) {
            Resolution level = levels.get(index);
            Matrix pictures = Matrix.ofRows(moved.pictures);
            ChaosFit fit = fitFor(inputs, nodes, Matrix.ofRows(moved.displacements), level.rough ? 0 : 1);
            ControlLattice before = motion.lattice();
            double[][] displacements = Arrays.stream(motion.at(inputs, nodes.points()))
                    .map(displacement -> before.onto(level.lattice, displacement))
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

    private static List<Resolution> levels(Raster raster) {
        int longest = Math.max(raster.x().count(), raster.y().count());
        List<Resolution> levels = new ArrayList<>();
        for (int factor = Math.max(2, Integer.highestOneBit(longest * 7 / 5 / COARSEST)); factor >= 1; factor /= 2) {
            Raster cells = raster.coarsened(factor);
            ControlLattice lattice = ControlLattice.over(
                    raster, Math.max(Math.max(SPACING * factor, LEAST_SPACING), (double) longest / MOST_INTERVALS));
            levels.addAll(Collections.nCopies(
                    factor > 1 ? 4 : 0,
                    new Resolution(
                            new BlurredPictures(cells, true), lattice, factor > 2 && longest / factor <= ROUGH)));
            levels.addAll(Collections.nCopies(
                    factor > 2 ? 0 : factor == 1 && longest > FINEST ? 1 : 3,
                    new Resolution(new BlurredPictures(cells, false), lattice, false)));
        }
        return levels;
    }

    /** The aligned frame is the mean one, so the series has no constant. */
    private static Motion fitted(InputSpace inputs, Nodes nodes, Resolution level, double[][] displacements) {
        Matrix data = Matrix.ofRows(displacements);
        ChaosFit fit = fitFor(inputs, nodes, data, level.rough ? 1 : 2);
        Response series = new Response(
                fit.basis(), RadialTerms.NONE, fit.fit(data, fit.basis().size()));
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
        Resolution level = round.level;
        Resolution next = round.next;
        int end = group.first + group.fields.length;
        double[][] displacements = Arrays.stream(round.displacements, group.first, end)
                .map(double[]::clone)
                .toArray(double[][]::new);
        if (round.terms.rows() > 0) {
            Matrix templates = round.terms.slice(group.first, end).times(round.templates);
            Arrays.stream(displacements).forEach(level.lattice::unfold);
            double[][] pictures = group.pulled(level.view, level.lattice, displacements);
            Arrays.setAll(
                    displacements,
                    member -> Registration.step(
                            level.view.raster,
                            level.lattice,
                            pictures[member],
                            templates.row(member),
                            displacements[member]));
        }
        return new Moved(
                displacements, next == null ? new double[0][] : group.pulled(next.view, level.lattice, displacements));
    }

    private static Moved pull(Group group, Round round) {
        double[][] ofGroup = Arrays.copyOfRange(round.displacements, group.first, group.first + group.fields.length);
        return new Moved(new double[0][], pulled(group.fields, group.raster, round.level.lattice, ofGroup));
    }

    private static double[][] pulled(
            double[][] pictures, Raster raster, ControlLattice lattice, double[][] displacements) {
        Warp warp = new Warp(raster, lattice, pictures[0].length / raster.size());
        double[][] aligned = new double[pictures.length][pictures[0].length];
        for (int member = 0; member < pictures.length; member++) {
            warp.by(displacements[member]).pull(pictures[member], aligned[member]);
        }
        return aligned;
    }
}
