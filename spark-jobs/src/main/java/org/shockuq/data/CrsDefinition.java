package org.shockuq.data;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.shockuq.math.Numbers;

/** A CRS as a file spells it out, by its projection's name and parameters. Programs name those in many ways, and PROJ in one. */
final class CrsDefinition {
    /** A projection, with a pattern for its names in lower case and without spaces, and its name in the CF conventions. */
    private record Projection(String proj, String names, String conventional) {}

    private static final List<Projection> METHODS = List.of(
            new Projection("tmerc", "transversemercator|gausskruger", "transverse_mercator"),
            new Projection("lcc", "lambert(conformalconic|conicconformal)([12]sp)?", "lambert_conformal_conic"),
            new Projection("aea", "albers(conic|conical)?(equalarea)?", "albers_conical_equal_area"),
            new Projection("laea", "lambertazimuthalequalarea", "lambert_azimuthal_equal_area"),
            new Projection("sterea", "(double|oblique)stereographic", "oblique_stereographic"),
            new Projection("somerc", "hotineobliquemercator(azimuthcenter|variantb)|swissobliquecylindrical", ""),
            new Projection("merc", "mercator([12]sp|variant[ab])?", "mercator"),
            new Projection("cass", "cassini(soldner)?", ""),
            new Projection("krovak", "krovak.*", ""));

    private static final Map<String, String> PARAMETERS = Map.of(
            "lon_0", "centralmeridian|longitudeof.*(origin|cent(er|re)|centralmeridian)",
            "lat_0", "latitudeof.*(origin|cent(er|re))",
            "lat_1", "standardparallel1?|latitudeof1ststandardparallel",
            "lat_2", "standardparallel2|latitudeof2ndstandardparallel",
            "k", "scalefactor.*",
            "x_0", "falseeasting|eastingat.*",
            "y_0", "falsenorthing|northingat.*");

    /** Two definitions are one if they put a point this near, in their own unit. */
    private static final double SAME = 1e-3;

    private final Map<String, Double> values = new TreeMap<>();
    private final String name;
    private final String datum;
    private String method = "longlat";
    private double radius = 6_378_137;
    private double inverseFlattening = 298.257223563;
    private double unit = 1;
    private String shift = "";

    CrsDefinition(String name, String datum) {
        this.name = name;
        this.datum = datum;
    }

    static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d]", "");
    }

    CrsDefinition method(String spelt) {
        method = METHODS.stream()
                .filter(known -> bare(spelt).matches(known.names))
                .map(Projection::proj)
                .findFirst()
                .orElse("");
        return this;
    }

    /** Angles are in degrees, and lengths in the {@link #unit}. A value that is NaN is passed over. */
    CrsDefinition parameter(String spelt, double value) {
        PARAMETERS.forEach((key, names) -> {
            if (bare(spelt).matches(names) && Double.isFinite(value)) {
                values.put(key, value);
            }
        });
        return this;
    }

    /** It stays WGS 84's if the radius is NaN. A sphere has no flattening. */
    CrsDefinition ellipsoid(double greaterRadius, double flatteningInverted) {
        if (greaterRadius > 0) {
            radius = greaterRadius;
            inverseFlattening = flatteningInverted;
        }
        return this;
    }

    /** Takes the ellipsoid and the shift of another's datum. */
    CrsDefinition on(Crs base) {
        Ellipsoid ellipsoid = base.system().getDatum().getEllipsoid();
        shift = base.parameter("towgs84")
                .map(values -> " +towgs84=" + values)
                .or(() -> base.parameter("datum").map(datumName -> " +datum=" + datumName))
                .orElse("");
        double greater = ellipsoid.getA();
        return ellipsoid(greater, greater == ellipsoid.getB() ? 0 : greater / (greater - ellipsoid.getB()));
    }

    CrsDefinition utm(double zone, boolean south) {
        method = "tmerc";
        values.putAll(Map.of("lon_0", 6 * zone - 183, "k", 0.9996, "x_0", 5e5 / unit, "y_0", south ? 1e7 / unit : 0));
        return this;
    }

    CrsDefinition unit(double metres) {
        unit = metres;
        return this;
    }

    /** From well-known text of version 1 or 2, ESRI's among them; empty if it is tied to no place on the earth. */
    static Optional<Crs> ofText(String text) {
        Wkt all = Wkt.parse(text);
        Optional<Wkt> found = all.first("PROJ(CS|CRS|ECTEDCRS)").or(() -> all.first("GEO(GCS|GCRS|DCRS|GRAPHICCRS)"));
        if (found.isEmpty()) {
            return text.isBlank() || all.first("LOCAL_CS|ENGCRS").isPresent() || text.matches("(?i)undefined")
                    ? Optional.empty()
                    : ofKeywords(text);
        }
        Wkt crs = found.get();
        Optional<Crs> coded = crs.child("AUTHORITY|ID")
                .flatMap(id -> Crs.named(id.word(0) + ":" + id.word(1)))
                .filter(Crs::isKnown);
        if (coded.isPresent() || bare(crs.word(0)).matches(".*(webmercator|pseudomercator).*")) {
            return Optional.of(coded.orElseGet(() -> Crs.of(3857)));
        }
        String datum = crs.first("DATUM|ENSEMBLE").map(node -> node.word(0)).orElse("");
        CrsDefinition definition = new CrsDefinition(crs.word(0).replaceFirst("^GCS_", ""), datum);
        crs.first("SPHEROID|ELLIPSOID").ifPresent(node -> definition.ellipsoid(node.number(1), node.number(2)));
        crs.first("TOWGS84").ifPresent(node -> definition.shift = " +towgs84=" + String.join(",", node.words()));
        if (crs.keyword().startsWith("PROJ")) {
            definition.method(
                    crs.first("PROJECTION|METHOD").map(node -> node.word(0)).orElse(""));
            crs.child("UNIT|LENGTHUNIT")
                    .or(() -> crs.child("AXIS").flatMap(axis -> axis.child("UNIT|LENGTHUNIT")))
                    .ifPresent(node -> definition.unit(node.number(1)));
            for (Wkt node : crs.all("PARAMETER").toList()) {
                double scale = node.child("LENGTHUNIT")
                        .map(wkt -> wkt.number(1) / definition.unit)
                        .orElse(1.0);
                definition.parameter(node.word(0), node.number(1) * scale);
            }
        }
        // Another meridian than Greenwich's would be passed over.
        boolean greenwich =
                crs.first("PRIMEM").filter(node -> node.number(1) != 0).isEmpty();
        return Optional.of(greenwich ? definition.identified() : new Crs(0, crs.word(0), ""));
    }

    /** ArcInfo's older form, with a keyword and its value on each line. */
    private static Optional<Crs> ofKeywords(String text) {
        String projection = keyword(text, "Projection");
        if (projection.matches("UNKNOWN")) {
            return Optional.empty();
        }
        String datum = keyword(text, "Datum").isEmpty() ? keyword(text, "Spheroid") : keyword(text, "Datum");
        double zone = Text.number(keyword(text, "Zone")).orElse(0);
        boolean utm = projection.equals("UTM") && zone != 0;
        CrsDefinition definition = new CrsDefinition(datum, datum);
        if (utm) {
            boolean south = zone < 0 || Text.number(keyword(text, "Yshift")).orElse(0) == 1e7;
            String name = datum + " UTM zone " + Text.of(Math.abs(zone)) + (south ? "S" : "N");
            definition = new CrsDefinition(name, datum).utm(Math.abs(zone), south);
        }
        String units = keyword(text, "Units");
        boolean known = (projection.equals("GEOGRAPHIC") ? units.matches("DD|") : utm && units.matches("METERS|"))
                && datum.matches("WGS84|NAD83|GDA94|GRS(19)?80|ETRS89");
        if (!datum.equals("WGS84")) {
            definition.ellipsoid(6_378_137, 298.257222101);
        }
        return Optional.of(known ? definition.identified() : new Crs(0, (projection + " " + datum).strip(), ""));
    }

    private static String keyword(String text, String name) {
        return Text.find("(?im)^\\s*" + name + "[ \\t]+(\\S+)", text).orElse("").toUpperCase(Locale.ROOT);
    }

    /** The unit of heights that such a text declares; empty if it has none. */
    static String heightUnit(String text) {
        return Wkt.parse(text)
                .first("VERT_?CS|VERTCRS")
                .flatMap(vertical -> vertical.first("UNIT|LENGTHUNIT"))
                .map(node -> Units.ofLength(node.number(1)))
                .orElseGet(() -> keyword(text, "Zunits").replaceFirst("^NO$", ""));
    }

    /** The registry's CRS that has this projection and the most similar name, since only that knows its datum; else one of its own. */
    Crs identified() {
        Crs described = new Crs(0, name, method.isEmpty() ? "" : inProjWords());
        if (!described.isKnown() || bare(datum).matches("|unknown.*|notspecified.*")) {
            return described;
        }
        // The ellipsoid's shape shows in a projection. In degrees, it is compared by one.
        UnaryOperator<Crs> flat = crs -> new Crs(0, "", crs.parameters().replace("+proj=longlat", "+proj=merc"));
        double[] place = {
            values.getOrDefault("lon_0", 0.0) + 1, Numbers.clamp(values.getOrDefault("lat_0", 0.0) + 5, -80, 80)
        };
        double[] image = flat.apply(described).fromDegrees().apply(place);
        return Epsg.likest(name, datum)
                .filter(other -> other.projection().equals(method)
                        && other.parameter("pm").isEmpty()
                        && other.isKnown())
                .filter(other -> {
                    double[] theirs = flat.apply(other).fromDegrees().apply(place);
                    return Math.hypot(theirs[0] - image[0], theirs[1] - image[1]) < SAME;
                })
                .findFirst()
                .orElse(described);
    }

    private String inProjWords() {
        Map<String, Double> all = new TreeMap<>(values);
        List.of("x_0", "y_0").forEach(key -> all.computeIfPresent(key, (unused, value) -> value * unit));
        if (method.equals("lcc")) {
            all.putIfAbsent("lat_1", all.getOrDefault("lat_0", 0.0));
        }
        if (method.equals("merc") && all.containsKey("lat_1")) {
            all.put("lat_ts", all.remove("lat_1"));
        }
        StringBuilder words = new StringBuilder("+proj=" + method);
        all.forEach((key, value) ->
                words.append(" +" + key + "=" + BigDecimal.valueOf(value).toPlainString()));
        // proj4j takes +rf for the flattening itself, so the lesser radius is given.
        double lesser = inverseFlattening > 0 ? radius - radius / inverseFlattening : radius;
        return words + " +a=" + radius + " +b=" + lesser + (unit == 1 ? "" : " +to_meter=" + unit) + shift;
    }

    /** The attributes of a grid mapping in the CF conventions, each a String, a Double or an array of doubles. */
    static Map<String, Object> gridMapping(Crs crs) {
        Map<String, Double> values = new HashMap<>();
        for (String key : PARAMETERS.keySet()) {
            crs.parameter(key + "(?:_0)?").ifPresent(text -> values.put(key, Double.valueOf(text)));
        }
        boolean south = crs.parameter("south").isPresent();
        crs.parameter("zone")
                .ifPresent(zone -> values.putAll(new CrsDefinition("", "").utm(Integer.parseInt(zone), south).values));
        Map<String, Object> attributes = new TreeMap<>();
        for (Projection known : METHODS) {
            if (known.proj.equals(crs.projection()) && !known.conventional.isEmpty()) {
                String centre =
                        List.of("tmerc", "lcc", "aea").contains(known.proj) ? "central_meridian" : "projection_origin";
                attributes.put("grid_mapping_name", known.conventional);
                attributes.put("longitude_of_" + centre, values.getOrDefault("lon_0", 0.0));
                attributes.put("latitude_of_projection_origin", values.getOrDefault("lat_0", 0.0));
                attributes.put("scale_factor_at_" + centre, values.getOrDefault("k", 1.0));
                attributes.put("false_easting", values.getOrDefault("x_0", 0.0));
                attributes.put("false_northing", values.getOrDefault("y_0", 0.0));
                if (values.containsKey("lat_1")) {
                    Stream<String> parallels = Stream.of("lat_1", "lat_2").filter(values::containsKey);
                    attributes.put(
                            "standard_parallel",
                            parallels.mapToDouble(values::get).toArray());
                }
            }
        }
        attributes.put("semi_major_axis", crs.system().getDatum().getEllipsoid().getA());
        attributes.put("semi_minor_axis", crs.system().getDatum().getEllipsoid().getB());
        attributes.put("epsg_code", crs.label());
        Epsg.wellKnownText(crs.code()).ifPresent(text -> attributes.put("crs_wkt", text));
        return attributes;
    }
}
