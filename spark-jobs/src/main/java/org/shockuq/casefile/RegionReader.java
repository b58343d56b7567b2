package org.shockuq.casefile;

import com.typesafe.config.ConfigUtil;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.data.Crs;
import org.shockuq.data.DataFile;
import org.shockuq.data.Features;
import org.shockuq.data.Lattice;
import org.shockuq.data.Pixels;
import org.shockuq.data.RasterFile;
import org.shockuq.data.RasterWindow;
import org.shockuq.data.Text;
import org.shockuq.data.Transformation;
import org.shockuq.formula.Box;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Reads the section {@code domain}: its extent, its cells and its CRS. */
final class RegionReader {
    /** National grids are true to about 1%. A map such as Web Mercator, which is far beyond that, would make a flood too large. */
    private static final double MOST_DISTORTION = 0.02;

    private final Section root;
    private final Section keys;
    private final DataFiles files;
    private final boolean plane;
    private final boolean inMetres;

    private RegionReader(Section root, DataFiles files) {
        this.root = root;
        this.keys = root.required("domain")
                .only("left", "right", "bottom", "top", "cells", "spacing", "like", "crs", "solid");
        this.files = files;
        this.plane = keys.has("bottom") || keys.has("top") || keys.has("like");
        Section equation = root.required("equation");
        this.inMetres = "shallow-water".equalsIgnoreCase(equation.raw("name", ""))
                && (equation.isSection("gravity")
                        || Math.abs(Text.number(equation.raw("gravity", "9.81")).orElse(9.81) - 9.81) < 0.2);
    }

    /** Notes nothing. */
    static Region read(Section root, DataFiles files) {
        return new RegionReader(root.unnoted(), files).read();
    }

    /** Notes the region as it has come out, so that the resolved case needs no more of a map than the part that it keeps. */
    static void note(Section keys, Region region) {
        Domain domain = region.domain();
        for (int side = 0; side < domain.sides(); side++) {
            Grid grid = domain.axis(side / 2);
            keys.note(Domain.SIDES.get(side), Text.of(side % 2 == 0 ? grid.left() : grid.right()), null);
        }
        List<Integer> cells = domain.axes().stream().map(Grid::cells).toList();
        keys.note("cells", domain.isPlane() ? cells.toString() : cells.get(0).toString(), null);
        if (domain.isPlane()) {
            Optional<String> label = region.crs().map(crs -> ConfigUtil.quoteString(crs.label()));
            keys.note("crs", label.orElse(Region.NONE), Region.NONE);
        }
        if (!region.like().isEmpty()) {
            keys.note("like", ConfigUtil.quoteString(region.like()), null);
        }
    }

    private Region read() {
        if (!plane && keys.isList("cells")) {
            throw new BadSetting(
                    "domain.cells",
                    "is a list, but the domain has only x. Give one number, or add domain.bottom and domain.top.");
        }
        if (!plane && keys.has("crs")) {
            throw new BadSetting(
                    "domain.crs", "is for two dimensions. Remove it, or add domain.bottom and domain.top.");
        }
        keys.refuseBoth("spacing", "cells");
        Optional<Crs> given = Region.crs(keys, Optional::empty);
        if (given.isPresent() && !given.get().suitsACase()) {
            throw new BadSetting(
                    "domain.crs",
                    "is " + given.get().label() + " (" + given.get().name()
                            + "), which is not a map in metres. Give a projected CRS, such as the site's zone of UTM; files in this one are then projected into it.");
        }
        String like = keys.has("like")
                ? Text.meant(keys.raw("like", null), root.section("define").keys())
                : "";
        Optional<Likeness> model = like.isEmpty() ? Optional.empty() : Optional.of(model(like, given));
        Domain domain = new Domain(IntStream.range(0, plane ? 2 : 1)
                .mapToObj(axis -> axis(axis, model.map(Likeness::pixels)))
                .toList());
        Optional<Crs> crs =
                keys.has("crs") || !plane ? given : model.flatMap(Likeness::crs).or(() -> ofFiles(domain));
        crs.ifPresent(system -> requireTrue(system, Pixels.of(domain).extent()));
        return new Region(domain, crs, like, inMetres);
    }

    private static void requireTrue(Crs crs, Box box) {
        double[] middle = {box.at(0, 0.5), box.at(1, 0.5)};
        double distortion = crs.distortion(middle[0], middle[1]);
        if (Double.isNaN(distortion)) {
            throw new BadSetting(
                    "domain.crs",
                    crs.label() + " does not reach the domain, with " + Transformation.describe(box) + ". Check both.");
        }
        if (distortion > MOST_DISTORTION) {
            throw new BadSetting(
                    "domain.crs",
                    crs.label() + " (" + crs.name() + ") has lengths that are " + Numbers.percent(distortion)
                            + " off at the domain. Set domain.crs = \""
                            + Crs.zoneOf(crs.toDegrees().apply(middle)).label()
                            + "\", and give the case's coordinates in that.");
        }
    }

    /** A map's pixels in the case's coordinates, and the CRS that it lends the case. */
    private record Likeness(Pixels pixels, Optional<Crs> crs) {}

    private Likeness model(String name, Optional<Crs> given) {
        Section all = root.section("define");
        if (!all.isSection(name) || files.file(all.section(name)).kind().isShapes()) {
            throw new BadSetting(
                    "domain.like",
                    Text.quoted(name)
                            + " is no raster under define. Name one, as in define.ground { file = \"ground.tif\" }.");
        }
        Section map = all.section(name);
        DataFile file = files.file(map);
        if (file.kind() == DataFile.Format.TABLE) {
            Lattice table = Lattice.of(DataFiles.tableOfMaps(file), List.of());
            return new Likeness(table.pixels(), Optional.empty());
        }
        RasterFile raster = Region.raster(map, file);
        Optional<Crs> ofFile = Region.crsOfRaster(map, file, raster, true);
        Optional<Crs> crs = keys.has("crs") ? given : ofFile.filter(Crs::suitsACase);
        Transformation transformation =
                Transformation.of(file, ofFile, crs, raster.pixels().extent());
        if (transformation.isNone()) {
            return new Likeness(raster.pixels(), crs);
        }
        Box box = Transformation.bounds(raster.pixels().extent(), transformation.forward());
        double size = RasterWindow.pixelSize(raster.pixels(), transformation);
        double left = Math.rint(box.left() / size) * size;
        double bottom = Math.rint(box.bottom() / size) * size;
        int columns = (int) Math.rint((box.right() - left) / size);
        int rows = (int) Math.rint((box.top() - bottom) / size);
        return new Likeness(new Pixels(left, bottom, size, size, columns, rows), crs);
    }

    /** That of the first file whose own coordinates are like the domain's. */
    private Optional<Crs> ofFiles(Domain domain) {
        Box box = Pixels.of(domain).extent();
        return root.files()
                .flatMap(section -> {
                    DataFile file = files.file(section);
                    DataFile.Format kind = file.kind();
                    if (kind == DataFile.Format.TABLE) {
                        return Stream.empty();
                    }
                    if (kind.isShapes()) {
                        Features features = Features.read(file, section.raw("layer", ""));
                        return Region.crs(section, features::crs).filter(crs -> box.meets(features.extent())).stream();
                    }
                    RasterFile raster = Region.raster(section, file);
                    return Region.crs(section, raster::crs)
                            .filter(crs -> box.meets(raster.pixels().extent()))
                            .stream();
                })
                .filter(Crs::suitsACase)
                .findFirst();
    }

    private Grid axis(int axis, Optional<Pixels> model) {
        String lower = Domain.SIDES.get(2 * axis);
        String upper = Domain.SIDES.get(2 * axis + 1);
        double from = keys.has(lower) || model.isEmpty()
                ? keys.number(lower)
                : model.get().at(axis, 0);
        double to = keys.has(upper) || model.isEmpty()
                ? keys.number(upper)
                : model.get().at(axis, model.get().count(axis));
        Grid.requireInterval(lower, from, upper, to);
        String key = keys.has("spacing") ? "domain.spacing" : "domain.cells";
        int most = plane ? Domain.MAX_CELLS_IN_PLANE : Grid.MAX_CELLS;
        double cells;
        if (keys.has("spacing") || (model.isPresent() && !keys.has("cells"))) {
            double spacing = keys.has("spacing")
                    ? keys.number("spacing")
                    : model.orElseThrow().size(axis);
            BadSetting.requirePositive("domain.spacing", spacing);
            cells = Math.rint((to - from) / spacing);
            if (model.isPresent() && !(keys.has(lower) && keys.has(upper))) {
                // An end that the map gives moves, so that the cells have just that size. It stays within half a pixel
                // of the map.
                cells = Math.floor((to - from + Math.min(spacing, model.get().size(axis)) / 2) / spacing);
                from = keys.has(upper) ? to - cells * spacing : from;
                to = keys.has(upper) ? to : from + cells * spacing;
            }

            if (cells < Grid.MIN_CELLS || cells > most) {
                throw new BadSetting(
                        "domain.spacing",
                        "of " + Numbers.brief(spacing) + " makes " + Text.of(cells) + " cells from " + lower + " to "
                                + upper + ", but there must be from " + Grid.MIN_CELLS + " to " + most
                                + ". Give another, or move those ends.");
            }
        } else {
            cells = plane
                    ? keys.perAxis("cells", "128")[axis]
                    : (double) keys.whole("cells", "200", Grid.MIN_CELLS, Grid.MAX_CELLS);
        }
        if (cells != Math.rint(cells)) {
            throw new BadSetting(key, "holds " + Text.of(cells) + ". Give whole numbers, as [128, 64].");
        }
        BadSetting.requireBetween(key, cells, Grid.MIN_CELLS, most);
        Grid grid = new Grid(from, to, (int) cells);
        if (grid.width() < 1e-11 * Math.max(Math.abs(from), Math.abs(to))) {
            throw new BadSetting(
                    "domain." + lower, "is so far from 0 that round-off hides the cells. Shift the domain towards 0.");
        }
        return grid;
    }
}
