package org.shockuq.data;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConnection;

/** A layer of shapes in a GeoPackage, which is an SQLite database (the OGC's standard 12-128). */
final class GeoPackage {
    private static final String LAYERS = """
            SELECT table_name, column_name, organization, organization_coordsys_id, definition
            FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY table_name""";

    /** The doubles in a shape's envelope, by the code in its header. */
    private static final int[] ENVELOPES = {0, 4, 6, 6, 8};

    private record Layer(String table, String column, Optional<Crs> crs) {}

    private GeoPackage() {}

    static Features read(DataFile file, String chosen) {
        byte[] bytes = file.bytes().clone();
        // A database in memory cannot have the write-ahead log that QGIS turns on. These two bytes of the header say
        // so.
        Arrays.fill(bytes, Math.min(18, bytes.length), Math.min(20, bytes.length), (byte) 1);
        try (SQLiteConnection database = JDBC.createConnection("jdbc:sqlite::memory:", new Properties())) {
            database.deserialize("main", bytes);
            List<Layer> layers = layers(database);
            for (Layer layer : layers) {
                if (chosen.isEmpty() ? layers.size() == 1 : layer.table.equalsIgnoreCase(chosen)) {
                    return new Features(features(database, layer), layer.crs);
                }
            }
            String names = layers.stream().map(Layer::table).collect(Collectors.joining(", "));
            throw file.fault(
                    layers.isEmpty()
                            ? "has no layer of shapes. If it holds a raster, convert that with: gdal_translate IN.gpkg OUT.tif"
                            : "has the layers " + Text.quoted(names) + ". Choose one with layer = NAME.");
        } catch (SQLException | ParseException | IndexOutOfBoundsException e) {
            throw file.fault(
                    "is cut short, is no GeoPackage, or has curves (" + Text.quoted(String.valueOf(e.getMessage()))
                            + "). Export it again, as with: ogr2ogr -nlt CONVERT_TO_LINEAR OUT.gpkg IN.gpkg");
        }
    }

    private static List<Layer> layers(SQLiteConnection database) throws SQLException {
        List<Layer> layers = new ArrayList<>();
        try (PreparedStatement query = database.prepareStatement(LAYERS);
                ResultSet row = query.executeQuery()) {
            while (row.next()) {
                Optional<Crs> coded =
                        Crs.named(row.getString(3) + ":" + row.getInt(4)).filter(Crs::isKnown);
                Optional<Crs> crs = coded.isPresent() ? coded : CrsDefinition.ofText(row.getString(5));
                layers.add(new Layer(row.getString(1), row.getString(2), crs));
            }
        }
        return layers;
    }

    private static List<Features.Feature> features(SQLiteConnection database, Layer layer)
            throws SQLException, ParseException {
        List<Features.Feature> features = new ArrayList<>();
        try (PreparedStatement query =
                        database.prepareStatement("SELECT * FROM \"" + layer.table.replace("\"", "\"\"") + "\"");
                ResultSet row = query.executeQuery()) {
            for (int number = 1; row.next(); number++) {
                Map<String, String> attributes = new TreeMap<>();
                for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                    Object value = row.getObject(column);
                    if (value instanceof Number || value instanceof String) {
                        attributes.put(row.getMetaData().getColumnName(column), value.toString());
                    }
                }
                byte[] shape = row.getBytes(layer.column);
                if (shape != null) {
                    int start = 8 + Double.BYTES * ENVELOPES[shape[3] >> 1 & 7];
                    Geometry geometry = new WKBReader().read(Arrays.copyOfRange(shape, start, shape.length));
                    Features.parts(number, geometry, attributes).forEach(features::add);
                }
            }
        }
        return features;
    }
}
