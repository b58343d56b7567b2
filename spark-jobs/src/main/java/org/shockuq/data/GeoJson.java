package org.shockuq.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.shockuq.random.map.ShapeMap;

/** GeoJSON as RFC 7946 has it, and with the member {@code crs} of its earlier form, which GDAL still writes. */
public final class GeoJson {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private GeoJson() {}

    static Features read(DataFile file) {
        JsonNode root;
        try {
            root = MAPPER.readTree(Text.decode(file.bytes(), file.key()));
        } catch (JsonProcessingException e) {
            String place =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw file.fault("is cut short, or is not valid JSON" + place + ". Export it again as GeoJSON.");
        }
        List<JsonNode> shapes =
                root.has("features") ? items(root.get("features")).toList() : List.of(root);
        List<Features.Feature> features = new ArrayList<>();
        for (int index = 0; index < shapes.size(); index++) {
            JsonNode shape = shapes.get(index);
            Map<String, String> attributes = new TreeMap<>();
            Optional.ofNullable(shape.get("id")).ifPresent(id -> attributes.put("id", id.asText()));
            shape.path("properties").fieldNames().forEachRemaining(name -> {
                JsonNode value = shape.get("properties").get(name);
                if (!value.isNull()) {
                    attributes.put(name, value.isBoolean() ? Integer.toString(value.asInt()) : value.asText());
                }
            });
            try {
                Features.parts(index + 1, geometry(shape.has("geometry") ? shape.get("geometry") : shape), attributes)
                        .forEach(features::add);
            } catch (IllegalArgumentException e) {
                throw file.fault("has a shape, number " + (index + 1) + ", that is not GeoJSON: " + e.getMessage()
                        + ". Export it again as GeoJSON.");
            }
        }
        JsonNode crs = root.path("crs").path("properties");
        String name =
                crs.has("code") ? crs.get("code").asText() : crs.path("name").asText();
        return new Features(
                features,
                name.isEmpty() ? Optional.empty() : Optional.of(Crs.named(name).orElse(new Crs(0, name, ""))));
    }

    private static Stream<JsonNode> items(JsonNode list) {
        return StreamSupport.stream(list.spliterator(), false);
    }

    private static Geometry geometry(JsonNode node) {
        String type = node.isNull() ? "GeometryCollection" : node.path("type").asText();
        if (type.equalsIgnoreCase("GeometryCollection")) {
            return FACTORY.createGeometryCollection(
                    items(node.path("geometries")).map(GeoJson::geometry).toArray(Geometry[]::new));
        }
        String kind = type.toLowerCase(Locale.ROOT);
        return kind.startsWith("multi")
                ? FACTORY.createGeometryCollection(items(node.path("coordinates"))
                        .map(part -> single(kind.substring("multi".length()), part))
                        .toArray(Geometry[]::new))
                : single(kind, node.path("coordinates"));
    }

    private static Geometry single(String kind, JsonNode coordinates) {
        return switch (kind) {
            case "point" -> FACTORY.createPoint(corner(coordinates));
            case "linestring" ->
                FACTORY.createLineString(items(coordinates).map(GeoJson::corner).toArray(Coordinate[]::new));
            case "polygon" ->
                coordinates.isEmpty()
                        ? FACTORY.createPolygon()
                        : FACTORY.createPolygon(
                                ring(coordinates.get(0)),
                                items(coordinates).skip(1).map(GeoJson::ring).toArray(LinearRing[]::new));
            default -> throw new IllegalArgumentException("its type is " + Text.quoted(kind));
        };
    }

    private static LinearRing ring(JsonNode corners) {
        CoordinateList ring =
                new CoordinateList(items(corners).map(GeoJson::corner).toArray(Coordinate[]::new));
        ring.closeRing();
        return FACTORY.createLinearRing(ring.toCoordinateArray());
    }

    private static Coordinate corner(JsonNode pair) {
        if (!pair.path(0).isNumber()
                || !pair.path(1).isNumber()
                || !Double.isFinite(pair.get(0).asDouble() + pair.get(1).asDouble())) {
            throw new IllegalArgumentException(Text.quoted(pair.toString()) + " is no pair of numbers");
        }
        return new Coordinate(pair.get(0).asDouble(), pair.get(1).asDouble());
    }

    /** Polygons with their values under the attribute {@code column}, unless that is empty. */
    public static byte[] bytes(List<ShapeMap.Area> areas, String column, Optional<Crs> crs) {
        ObjectNode root = MAPPER.createObjectNode().put("type", "FeatureCollection");
        crs.ifPresent(system -> root.putObject("crs")
                .put("type", "name")
                .putObject("properties")
                .put("name", "urn:ogc:def:crs:EPSG::" + system.code()));
        ArrayNode features = root.putArray("features");
        for (ShapeMap.Area area : areas) {
            ObjectNode feature = features.addObject().put("type", "Feature");
            ObjectNode attributes = feature.putObject("properties");
            if (!column.isEmpty()) {
                attributes.putRawValue(column, new RawValue(Text.of(area.value())));
            }
            Polygon polygon = area.polygon();
            ArrayNode rings =
                    feature.putObject("geometry").put("type", "Polygon").putArray("coordinates");
            for (int ring = -1; ring < polygon.getNumInteriorRing(); ring++) {
                ArrayNode corners = rings.addArray();
                for (Coordinate corner :
                        (ring < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring)).getCoordinates()) {
                    corners.addRawValue(new RawValue("[" + Text.of(corner.x) + "," + Text.of(corner.y) + "]"));
                }
            }
        }
        return (root + "\n").getBytes(UTF_8);
    }
}
