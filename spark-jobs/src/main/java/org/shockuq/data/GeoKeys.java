package org.shockuq.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The keys that tie a GeoTIFF to the earth, by their numbers in the OGC's standard 19-008. */
final class GeoKeys {
    // The tags.
    static final int PIXEL_SCALE = 33_550;
    static final int TIE_POINTS = 33_922;
    static final int TRANSFORMATION = 34_264;
    static final int DIRECTORY = 34_735;
    static final int GDAL_METADATA = 42_112;
    static final int GDAL_NODATA = 42_113;
    private static final int DOUBLES = 34_736;
    private static final int TEXTS = 34_737;

    // The keys.
    private static final int MODEL = 1024;
    private static final int RASTER = 1025;
    private static final int CITATION = 1026;
    private static final int GEOGRAPHIC = 2048;
    private static final int GEOGRAPHIC_CITATION = 2049;
    private static final int RADIUS = 2057;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PROJECTED = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LENGTH_UNIT = 3076;
    private static final int VERTICAL = 4096;
    private static final int VERTICAL_CITATION = 4097;
    private static final int VERTICAL_UNIT = 4099;

    /** The code of whatever the file defines itself. */
    private static final int OWN = 32_767;

    private static final Map<Integer, Double> METRES = Map.of(9001, 1.0, 9002, Units.FOOT, 9003, 1200.0 / 3937);

    /** The registry's vertical systems that are in feet. */
    private static final Set<Integer> IN_FEET =
            Set.of(5614, 5702, 5754, 6130, 6131, 6132, 6358, 6359, 6360, 8050, 8051, 8052, 8053, 8228, 8897);

    private static final Map<Integer, String> METHODS = Map.of(
            1, "Transverse Mercator",
            7, "Mercator",
            8, "Lambert Conformal Conic",
            9, "Lambert Conformal Conic",
            10, "Lambert Azimuthal Equal Area",
            11, "Albers",
            16, "Oblique Stereographic",
            18, "Cassini");

    /** Keys 3080 to 3091 give these for the natural origin, the false origin and the centre in turn. */
    private static final List<String> OF_ORIGIN =
            List.of("longitude of origin", "latitude of origin", "false easting", "false northing");

    private final Map<Integer, Double> numbers = new HashMap<>();
    private final Map<Integer, String> texts = new HashMap<>();

    /** The directory has a header and then four numbers for each key: its own, the tag that holds it, a count, and its value or place. */
    GeoKeys(TiffTags tags) {
        int[] directory = Arrays.stream(tags.numbers(DIRECTORY))
                .mapToInt(number -> (int) number & 0xFFFF)
                .toArray();
        String all = tags.text(TEXTS);
        for (int at = 4; at + 3 < directory.length; at += 4) {
            int value = directory[at + 3];
            if (directory[at + 1] == TEXTS) {
                int end = Math.min(value + directory[at + 2], all.length());
                texts.put(directory[at], all.substring(Math.min(value, end), end));
            } else {
                numbers.put(directory[at], directory[at + 1] == DOUBLES ? tags.numbers(DOUBLES)[value] : value);
            }
        }
    }

    /** The directory for pixels that are areas, in a CRS that has a code. */
    static int[] directory(Crs crs) {
        return new int[] {1, 1, 0, 3, MODEL, 0, 1, 1, RASTER, 0, 1, 1, PROJECTED, 0, 1, crs.code()};
    }

    private double number(int key) {
        return numbers.getOrDefault(key, Double.NaN);
    }

    private int code(int key) {
        return (int) number(key) == OWN ? 0 : (int) number(key);
    }

    /** Whether the tie point is a pixel's centre, and not its corner. */
    boolean tiesCentres() {
        return code(RASTER) == 2;
    }

    /** ArcGIS writes what has no code as its own well-known text. */
    private String esriText() {
        return texts.values().stream()
                .filter(text -> text.contains("ESRI PE String"))
                .findFirst()
                .orElse("");
    }

    Optional<Crs> crs() {
        boolean projected = code(MODEL) == 1 || numbers.containsKey(PROJECTED);
        int code = code(projected ? PROJECTED : GEOGRAPHIC);
        double unit =
                METRES.getOrDefault(code(LENGTH_UNIT), numbers.containsKey(LENGTH_UNIT) ? number(LENGTH_UNIT + 1) : 1);
        if (code > 0) {
            Crs crs = Crs.of(code);
            // A file may keep a code, and give it another unit.
            if (projected
                    && crs.isKnown()
                    && numbers.containsKey(LENGTH_UNIT)
                    && Math.abs(crs.unit() / unit - 1) > 1e-9) {
                String withoutUnit = crs.parameters().replaceAll(" \\+(units|to_meter)=\\S+", "");
                return Optional.of(new Crs(0, crs.name(), withoutUnit + " +to_meter=" + unit));
            }
            return Optional.of(crs);
        }
        if (!esriText().isEmpty()) {
            return CrsDefinition.ofText(esriText());
        }
        if (!projected && code(MODEL) != 2) {
            return Optional.empty();
        }
        Crs base = Crs.of(code(GEOGRAPHIC));
        String datum = base.isKnown()
                ? base.name()
                : texts.getOrDefault(GEOGRAPHIC_CITATION, "").replaceFirst("(?s).*Datum = ([^|]*).*", "$1");
        String name = texts.getOrDefault(PROJECTED_CITATION, texts.getOrDefault(CITATION, datum));
        CrsDefinition definition =
                new CrsDefinition(name.replace("|", ""), datum).ellipsoid(number(RADIUS), number(INVERSE_FLATTENING));
        if (base.isKnown()) {
            definition.on(base);
        }
        if (projected) {
            definition.method(METHODS.getOrDefault(code(METHOD), "")).unit(unit);
            definition.parameter("standard parallel 1", number(3078)).parameter("standard parallel 2", number(3079));
            for (int k = 0; k < 3 * OF_ORIGIN.size(); k++) {
                definition.parameter(OF_ORIGIN.get(k % OF_ORIGIN.size()), number(3080 + k));
            }
            definition.parameter("scale factor", number(3092)).parameter("scale factor", number(3093));
            // The registry numbers the zones of UTM from 16001 in the north, and from 16101 in the south.
            int zone = code(PROJECTION) % 100;
            if (List.of(160, 161).contains(code(PROJECTION) / 100) && zone >= 1 && zone <= 60) {
                definition.utm(zone, code(PROJECTION) > 16_100);
            }
        }
        return Optional.of(definition.identified());
    }

    /** The unit of heights; empty if there is none. */
    String heightUnit() {
        if (METRES.containsKey(code(VERTICAL_UNIT))) {
            return Units.ofLength(METRES.get(code(VERTICAL_UNIT)));
        }
        if (IN_FEET.contains(code(VERTICAL))
                || texts.getOrDefault(VERTICAL_CITATION, "").matches("(?is).*\\b(ft|ftUS|feet|foot)\\b.*")) {
            return "ft";
        }
        return code(VERTICAL) > 0 ? "m" : CrsDefinition.heightUnit(esriText());
    }
}
