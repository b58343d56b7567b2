package org.shockuq.casefile;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.shockuq.data.DataFile;
import org.shockuq.data.Features;
import org.shockuq.data.GeoJson;
import org.shockuq.data.Text;
import org.shockuq.data.Transformation;
import org.shockuq.formula.Box;
import org.shockuq.random.map.ShapeMap;

/** Reads a file of polygons as a map. The run keeps those that reach the domain, in its own CRS. */
final class ShapeReader {
    private ShapeReader() {}

    static ShapeMap read(Section keys, DataFiles files, Region region) {
        DataFile file = files.file(keys);
        keys.only("file", "column", "default", "crs", file.kind() == DataFile.Format.GEOPACKAGE ? "layer" : "file");
        Features features = region.placed(keys, file);
        String column = keys.raw("column", "");
        features.requireAttribute(file, column);
        Box box = region.box();
        Envelope domain = new Envelope(box.left(), box.right(), box.bottom(), box.top());
        List<ShapeMap.Area> areas = features.all().stream()
                .filter(feature ->
                        feature.geometry().getFactory().toGeometry(domain).intersects(feature.geometry()))
                .map(feature -> area(feature, column, keys, file))
                .toList();
        if (areas.isEmpty()) {
            throw file.fault("has shapes that all miss the domain: they cover "
                    + Transformation.describe(features.extent()) + ", and the domain "
                    + Transformation.describe(box) + ". "
                    + (region.crs().isEmpty() && Transformation.couldBeDegrees(features.extent())
                            ? "If they are in degrees, name the domain's CRS in domain.crs."
                            : "Check the order of their coordinates, and their CRS, which crs beside file can name."));
        }
        files.keep(keys, GeoJson.bytes(areas, column, region.crs()), ".geojson");
        if (!column.isEmpty()) {
            keys.text("column", "");
        }
        return new ShapeMap(areas, keys.has("default") ? keys.number("default") : 0);
    }

    private static ShapeMap.Area area(Features.Feature feature, String column, Section keys, DataFile file) {
        if (!(feature.geometry() instanceof Polygon polygon)) {
            throw file.fault("has a " + feature.geometry().getGeometryType() + " as its shape " + feature.number()
                    + ", which has no inside. Give polygons; a GIS makes one of a line with its tool Buffer.");
        }
        if (column.isEmpty()) {
            return new ShapeMap.Area(polygon, 1);
        }
        Optional<String> written = feature.attribute(column).filter(text -> !text.isBlank());
        if (written.isEmpty() && keys.has("default")) {
            return new ShapeMap.Area(polygon, keys.unnoted().number("default"));
        }
        String text = written.orElse("");
        double value = Text.numberOrNaN(text);
        if (!Double.isFinite(value) || Text.mayGroupThousands(text, ',')) {
            throw file.fault("has " + written.map(Text::quoted).orElse("no value") + " as the attribute "
                    + Text.quoted(column) + " of its shape " + feature.number() + ". Give it a plain number"
                    + (written.isEmpty() ? ", or set default beside file." : "."));
        }
        return new ShapeMap.Area(polygon, value);
    }
}
