package org.shockuq.casefile;

import java.util.Optional;
import java.util.function.Supplier;
import org.shockuq.data.Crs;
import org.shockuq.data.DataFile;
import org.shockuq.data.Features;
import org.shockuq.data.Pixels;
import org.shockuq.data.RasterFile;
import org.shockuq.data.Text;
import org.shockuq.data.Transformation;
import org.shockuq.formula.Box;
import org.shockuq.scheme.Domain;

/**
 * Where a case lies.
 *
 * @param crs that of its coordinates, if they are on a map
 * @param like the name of the map that it is modelled on, or empty
 * @param inMetres whether it is shallow water on the earth, and so in metres and seconds
 */
record Region(Domain domain, Optional<Crs> crs, String like, boolean inMetres) {
    static final String NONE = "none";

    Notation notation() {
        return Notation.of(domain);
    }

    /** Whether a file may be a map. Where it cannot, a table that has no header is a profile, and a side's file is a series. */
    boolean hasMaps() {
        return notation() == Notation.PLANE;
    }

    /** A plane's extent. */
    Box box() {
        return Pixels.of(domain).extent();
    }

    /** The CRS that a section gives under the key {@code crs}, and else {@code usual}. */
    static Optional<Crs> crs(Section keys, Supplier<Optional<Crs>> usual) {
        if (!keys.has("crs")) {
            return usual.get();
        }
        String name = keys.raw("crs", null);
        Optional<Crs> named = Crs.named(name).filter(Crs::isKnown);
        if (named.isEmpty() && !NONE.equalsIgnoreCase(name)) {
            throw keys.fault(
                    "crs",
                    "is " + Text.quoted(name)
                            + ", which is no EPSG code that is known here. Write one as \"EPSG:32756\", or none.");
        }
        return named;
    }

    /** A flood's map that lies far from the equator by its own size, in pixels below a decimetre, is in degrees although it does not say so. */
    static Optional<Crs> crsOfRaster(Section keys, DataFile file, RasterFile raster, boolean inMetres) {
        return crs(keys, () -> {
            Optional<Crs> named = raster.crs();
            Box box = raster.pixels().extent();
            double size = Math.max(box.right() - box.left(), box.top() - box.bottom());
            if (named.isEmpty()
                    && inMetres
                    && !DataFiles.isCopy(keys)
                    && Transformation.couldBeDegrees(box)
                    && raster.pixels().width() <= 0.1
                    && Math.min(Math.abs(box.bottom()), Math.abs(box.top())) > size) {
                throw file.fault(
                        "names no CRS, and looks as if it were in degrees: it covers " + Transformation.describe(box)
                                + ". Beside file, set crs = \"EPSG:4326\" if it is, or crs = none if it is in metres.");
            }
            return named;
        });
    }

    /** Shapes that name no CRS are in longitude and latitude if they can be, as GeoJSON's standard has it. A case that is on no map takes them as they are. */
    Features placed(Section keys, DataFile file) {
        Features features = Features.read(file, keys.raw("layer", ""));
        if (features.all().isEmpty()) {
            throw file.fault("holds no shapes. Export it again with some.");
        }
        boolean degrees =
                crs.isPresent() && features.crs().isEmpty() && Transformation.couldBeDegrees(features.extent());
        return features.in(file, crs(keys, () -> degrees ? Optional.of(Crs.DEGREES) : features.crs()), crs);
    }

    /** The raster that a section names. */
    static RasterFile raster(Section keys, DataFile file) {
        int band = keys.has("band") ? (int) keys.unnoted().whole("band", "1", 1, Integer.MAX_VALUE) : 0;
        return RasterFile.open(file, band, keys.raw("variable", ""));
    }
}
