package org.shockuq.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.shockuq.formula.Box;
import org.shockuq.formula.Spelling;
import org.shockuq.math.Numbers;

/**
 * The shapes of a GeoJSON file or a GeoPackage.
 *
 * @param crs the one that the file names
 */
public record Features(List<Feature> all, Optional<Crs> crs) {
    /**
     * A point, a line or a polygon. Each part of a shape that has several is one.
     *
     * @param number that of its shape in the file, from 1
     * @param attributes those that are not null, as text
     */
    public record Feature(int number, Geometry geometry, Map<String, String> attributes) {
        /** Letter case makes no difference. */
        public Optional<String> attribute(String name) {
            return Optional.ofNullable(attributes.get(Text.meant(name, attributes.keySet())));
        }
    }

    /** {@code layer} chooses among those of a GeoPackage; it is empty if there must be only one. */
    public static Features read(DataFile file, String layer) {
        return file.kind() == DataFile.Format.GEOPACKAGE ? GeoPackage.read(file, layer) : GeoJson.read(file);
    }

    /** One feature for each part of a geometry. */
    static Stream<Feature> parts(int number, Geometry geometry, Map<String, String> attributes) {
        return geometry instanceof GeometryCollection
                ? IntStream.range(0, geometry.getNumGeometries())
                        .boxed()
                        .flatMap(k -> parts(number, geometry.getGeometryN(k), attributes))
                : Stream.of(new Feature(number, geometry, attributes)).filter(part -> !geometry.isEmpty());
    }

    public Box extent() {
        Envelope all = new Envelope();
        this.all.forEach(feature -> all.expandToInclude(feature.geometry.getEnvelopeInternal()));
        return new Box(all.getMinX(), all.getMaxX(), all.getMinY(), all.getMaxY());
    }

    /** The same in a case's coordinates. {@code ofFile} replaces the file's CRS. */
    public Features in(DataFile file, Optional<Crs> ofFile, Optional<Crs> wanted) {
        Transformation transformation = Transformation.of(file, ofFile, wanted, extent());
        if (!transformation.isNone()) {
            for (Feature feature : all) {
                feature.geometry.apply((Coordinate corner) -> {
                    double[] point = transformation.forward().apply(new double[] {corner.x, corner.y});
                    if (!Double.isFinite(point[0] + point[1])) {
                        throw file.fault(
                                "has shape " + feature.number + " at " + Numbers.brief(corner.x, 10) + ", "
                                        + Numbers.brief(corner.y, 10)
                                        + ", which the case's CRS does not reach. Check the order of the coordinates, and their CRS.");
                    }
                    corner.setX(point[0]);
                    corner.setY(point[1]);
                });
                feature.geometry.geometryChanged();
            }
        }
        return new Features(all, wanted);
    }

    /** Refuses the name of an attribute that no shape has, unless it is empty. */
    public void requireAttribute(DataFile file, String name) {
        if (!name.isEmpty()
                && all.stream().allMatch(feature -> feature.attribute(name).isEmpty())) {
            Set<String> names = all.stream()
                    .flatMap(feature -> feature.attributes.keySet().stream())
                    .collect(Collectors.toSet());
            throw file.fault("has no attribute " + Text.quoted(name) + ". " + Spelling.advice(name, names));
        }
    }
}
