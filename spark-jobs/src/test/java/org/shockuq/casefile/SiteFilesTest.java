package org.shockuq.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Gdal;
import org.shockuq.data.Crs;
import org.shockuq.data.DataFile;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.data.Pixels;
import org.shockuq.data.RasterFile;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;

/** A site of 80 × 60 m in zone 33 of UTM, whose ground is the plane 10 + (x − 2y)/100 from its corner. */
class SiteFilesTest {
    private static final Pixels PIXELS = new Pixels(450_000, 5_000_000, 1, 1, 80, 60);
    private static final String SITE = """
            define.ground.file = ground.tif, domain { like = ground, spacing = 4 }, time.end = 0
            equation { name = shallow-water, bed = ground }, initial { surface = 12, hu = 0, hv = 0 }
            boundary { left = wall, right = wall, bottom = wall, top = wall }
            """;

    private static final String AREA = "quantities.q { of = 1, space = integral }";
    private static final String MEAN_BED = "quantities.q { of = bed, space = mean }";

    /** A yard of 600 m² with a pond of 100 m² in it, and a shed of 50 m². */
    private static final String SHAPES = """
            WKT,height
            "POLYGON ((450010 5000010,450040 5000010,450040 5000030,450010 5000030,450010 5000010),(450015 5000015,450025 5000015,450025 5000025,450015 5000025,450015 5000015))",2
            "MULTIPOLYGON (((450050 5000040,450060 5000041,450061 5000051.1,450050 5000040)))",3
            """;

    @TempDir
    private Path folder;

    private Cases cases;

    private static double plane(double x, double y) {
        return 10 + (x - 450_000 - 2 * (y - 5_000_000)) / 100;
    }

    private void raster(String name, DoubleBinaryOperator value) {
        Gdal.grid(folder.resolve(name + ".asc"), PIXELS, value);
        Gdal.run(folder, "gdal_translate -q -oo DATATYPE=Float64 -a_srs EPSG:32633 " + name + ".asc " + name + ".tif");
    }

    @BeforeEach
    void survey() {
        cases = new Cases(folder, SITE);
        raster("ground", SiteFilesTest::plane);
    }

    @Test
    void theDomainTakesItsExtentAndItsCrsFromAMap() {
        Case whole = cases.read("domain.spacing = null").runCase();
        assertThat(Pixels.of(whole.problem().domain())).isEqualTo(PIXELS);
        assertThat(whole.crs().map(Crs::code)).contains(32633);
        assertThat(Pixels.of(cases.read("domain { spacing = 7, left = 450010, top = 5000050 }")
                        .runCase()
                        .problem()
                        .domain()))
                .isEqualTo(new Pixels(450_010, 5_000_001, 7, 7, 10, 7));
    }

    @Test
    void theRunKeepsOnlyTheWindowThatItNeeds() {
        String crop = "domain { left = 450010, right = 450030, bottom = 5000020, top = 5000036 }, " + MEAN_BED;
        assertThat(cases.quantities(crop)).containsExactly(new double[] {plane(450_020, 5_000_028)}, within(1e-12));
        byte[] kept = cases.read(crop).text().files().values().iterator().next();
        assertThat(RasterFile.open(DataFile.of(kept, "kept.tif", "kept"), 0, "").pixels())
                .isEqualTo(new Pixels(450_008, 5_000_018, 1, 1, 25, 21));
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:4326 -of GTiff", "EPSG:32632 -of netCDF", "EPSG:3857 -of GTiff"})
    void aSurveyInAnotherCrsIsProjected(String options) {
        Gdal.run(folder, "gdalwarp -q -r bilinear -et 0 -t_srs " + options + " ground.tif other.nc");
        String other = "define.ground.file = other.nc, quantities.q { of = bed, at = [450031, 5000027] }, ";
        assertThat(
                        cases.quantities(
                                other
                                        + "domain { crs = \"EPSG:32633\", left = 450012, right = 450060, bottom = 5000012, top = 5000048 }"))
                .containsExactly(new double[] {plane(450_031, 5_000_027)}, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({"EPSG:4326,is in degrees", "EPSG:3857,lengths that are 42% off"})
    void degreesAndAStretchedMapAreNeverTakenForMetres(String crs, String cause) {
        Gdal.run(folder, "gdalwarp -q -t_srs " + crs + " ground.tif other.tif");
        cases.assertRefused(
                "define.ground.file = other.tif, domain.spacing = null", cause, "domain.crs = \"EPSG:32633\"");
    }

    @Test
    void degreesThatNoFileDeclaresAreNoticed() {
        Gdal.grid(folder.resolve("bare.asc"), new Pixels(14.3, 45.1, 1e-4, 1e-4, 20, 20), (x, y) -> 1);
        cases.assertRefused("define.ground.file = bare.asc, domain.spacing = null", "looks as if it were in degrees");
    }

    @Test
    void feetAreNeverTakenForMetres() {
        Gdal.run(folder, "gdal_translate -q -a_srs EPSG:32633+8228 ground.tif feet.tif");
        cases.assertRefused("define.ground.file = feet.tif", "feet", "0.3048*ground");
        assertThat(cases.quantities("define.ground.file = feet.tif, equation.bed = \"ground/3.281\", " + MEAN_BED)[0])
                .isCloseTo(9.8 / 3.281, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "shapes.geojson,EPSG:32633",
        "shapes.geojson,EPSG:4326 -lco RFC7946=YES -lco COORDINATE_PRECISION=11",
        "shapes.gpkg,EPSG:32633",
        "shapes.gpkg,EPSG:3035"
    })
    void shapesKeepTheirAreasHolesAndAttributes(String name, String crs) {
        cases.write("shapes.csv", SHAPES);
        Gdal.run(
                folder, "ogr2ogr -oo AUTODETECT_TYPE=YES -s_srs EPSG:32633 -t_srs " + crs + " " + name + " shapes.csv");
        assertThat(cases.quantities("define { a.file = " + name + ", b { file = " + name
                        + ", column = Height, default = 1 } }, "
                        + "quantities { p { of = a, space = integral }, q { of = \"b - 1\", space = integral } }"))
                .containsExactly(new double[] {550, 600}, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shapes.shp|-a_srs EPSG:32633||ogr2ogr",
                "shapes.geojson|-a_srs EPSG:32632||miss the domain",
                "shapes.geojson|-nlt MULTILINESTRING||Buffer",
                "shapes.geojson||define.a.column = hieght|height",
                "shapes.geojson||define.a.column = height, equation.manning = a|define.a.default: is missing"
            })
    void shapesThatCannotServeAreRefused(String name, String options, String more, String cause) {
        cases.write("shapes.csv", SHAPES);
        Gdal.run(folder, "ogr2ogr " + Objects.requireNonNullElse(options, "") + " " + name + " shapes.csv");
        cases.assertRefused("define.a.file = " + name + "\n" + Objects.requireNonNullElse(more, ""), cause);
    }

    @Test
    void gapsAtTheEdgeAreOutsideAndAHoleIsSolid() {
        raster(
                "ground",
                (x, y) -> x > 450_064 || (Math.abs(x - 450_020) < 4 && Math.abs(y - 5_000_020) < 4) ? Double.NaN : 10);
        cases.assertRefused("", "boundary.outside: is missing");
        String lake =
                "boundary.outside = outflow, time.end = 20, quantities { q { of = h, space = integral }, r { of = \"abs(hu)\", space = max } }";
        assertThat(cases.quantities(lake)).containsExactly(new double[] {2 * (64 * 60 - 64), 0}, within(1e-10));
        assertThat(cases.read(lake).runCase().warnings())
                .singleElement()
                .asString()
                .contains("64 NODATA cells", "solid");
        assertThat(cases.quantities("define.ground.default = 9, " + AREA)).containsExactly(4800);
        cases.assertRefused(
                "boundary.outside = wall, quantities.q { of = h, at = [450070, 5000010] }", "outside the survey");
    }

    @Test
    void aGapThatNoCellFeelsNeedsNoBoundary() {
        raster("ground", (x, y) -> x < 450_001 && y < 5_000_001 ? Double.NaN : 10);
        assertThat(cases.quantities(MEAN_BED)).containsExactly(10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-32768, -999, 3.4e38, 65535})
    void aCodeForAGapIsNeverGround(double code) {
        raster("ground", (x, y) -> x == 450_020.5 && y == 5_000_030.5 ? code : plane(x, y));
        cases.assertRefused("", "x = 450020.5, y = 5000030.5", "code for a gap");
    }

    @Test
    void anotherMapMayHaveGapsOnlyWhereTheGroundHas() {
        raster("rough", (x, y) -> x > 450_070 ? Double.NaN : 0.03);
        String rough = "equation.manning.file = rough.tif, boundary.outside = wall, " + AREA;
        cases.assertRefused(rough, "equation.manning.file", "no value at x = 450070.5");
        raster("ground", (x, y) -> x > 450_064 ? Double.NaN : 10);
        assertThat(cases.quantities(rough)).containsExactly(64 * 60);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 8})
    void classesAreNeverBlended(double spacing) {
        raster("use", (x, y) -> x < 450_013 ? 1 : 3);
        String classes = "define.use.file = use.tif, domain { spacing = " + spacing
                + ", right = 450048, top = 5000048 }, quantities { "
                + "a { of = \"use == 1\", space = integral }, b { of = \"1.1 < use < 2.9\", space = integral }, c { of = use, at = [450012.9, 5000009] } }";
        assertThat(cases.quantities(classes)).containsExactly(new double[] {13 * 48, 0, 1}, within(1e-9));
        assertThat(cases.quantities(classes + ", define.use.between = linear")[1])
                .isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "degrees", "shapes"})
    void pointsComeFromAFileWithTheirNamesAndMeasurements(String form) {
        cases.write("points.csv", "Easting;Northing;ID;Level\n450010;5000020;\"=mill; east\";11,5\n450030;5000040;;\n");
        cases.write("plain.csv", "x,y,name,level\n450010,5000020,=mill; east,11.5\n450030,5000040,,\n");
        String convert =
                "ogr2ogr -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo KEEP_GEOM_COLUMNS=NO -s_srs EPSG:32633 -t_srs EPSG:4326 ";
        Gdal.run(folder, convert + "shapes.geojson plain.csv");
        Gdal.run(folder, convert + "-lco GEOMETRY=AS_XY degrees.csv plain.csv");
        String file = Map.of(
                        "table",
                        "file = points.csv",
                        "degrees",
                        "file = degrees.csv, crs = \"EPSG:4326\"",
                        "shapes",
                        "file = shapes.geojson")
                .get(form);
        String marks = "quantities.q { of = h, at { " + file + " }, observed.column = level }";
        assertThat(cases.quantities(marks)).containsExactly(new double[] {2.3, 2.5}, within(1e-6));
        Case read = Catalogue.STANDARD.read(cases.read(marks).text()).runCase();
        assertThat(read.problem().quantities().slots().get(0).quantity().place().labels())
                .containsExactly("=mill; east", "2");
        assertThat(read.observations().get(0).values()).containsExactly(new double[] {11.5, Double.NaN}, within(0.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "quantities.q { of = h, at.file = far.csv }|line 3 a point at x = 3",
                "quantities.q { of = h, at.file = twice.csv }|both line 2 and line 3",
                "quantities.q { of = h, through = [[0, 0], [9, 9]] }|crosses no face",
                "quantities.q { of = surface, through = [[450000, 5000010], [450080, 5000010]] }|no conserved variable",
                "quantities.q { of = h, space = max, where = \"x < 0\" }|holds in no open cell",
                "quantities.q { of = h, where = 1 }|no effect",
                "quantities.q { of = h, observed = 1 }|is a map",
                "inflows.a { where = \"x < 0\", discharge = 1 }|no open cell",
                "inflows.a { at = [450010, 5000010], discharge = 1 }, domain.solid = \"x < 450020\"|no open cell",
                "inflows.a { at = [450010, 5000010], discharge = ground }|whole flow",
                "boundary.left { where = \"y < 0\", then.discharge = 1, else = wall }|no open face",
                "domain.solid = 1|no open cell",
                "domain.cells = 8|both set",
                "domain.crs = \"EPSG:4326\"|not a map in metres",
                "domain.right = 450200|covers x",
                "domain.like = h|no raster"
            })
    void whatCannotWorkIsRefusedWithItsCause(String more, String cause) {
        cases.write("far.csv", "x,y\n450010,5000010\n3,4\n");
        cases.write("twice.csv", "x,y,name\n450010,5000010,a\n450011,5000010,a\n");
        cases.assertRefused(more, cause);
    }

    @Test
    void aBedFromTwoSurveysDoesNotLoseTheGapsOfEach() {
        raster("land", (x, y) -> y > 5_000_040 ? Double.NaN : 11);
        raster("river", (x, y) -> y < 5_000_040 ? Double.NaN : 8);
        String both =
                "define { land.file = land.tif, river.file = river.tif }, equation.bed = \"if(y > 5000040, river, land)\", boundary.outside = wall, "
                        + MEAN_BED;
        cases.assertRefused(both, "has no value at", "default");
        assertThat(cases.quantities(both + ", define { land.default = 0, river.default = 0 }"))
                .containsExactly(new double[] {10}, within(1e-12));
    }

    @Test
    void measurementsInShapesHaveTheirGapsAndTheirUnit() {
        String point =
                "{\"type\": \"Feature\", \"properties\": {\"level_ft\": %d}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [450010, 5000010]}}";
        cases.write(
                "marks.geojson",
                "{\"type\": \"FeatureCollection\", \"features\": [" + point.replace("%d", "40") + ", "
                        + point.replace("%d", "-9999") + "]}");
        String marks = "quantities.q { of = surface, at.file = marks.geojson, observed.column = level_ft }";
        cases.assertRefused(marks, "scale = 0.3048");
        assertThat(cases.read(marks + ", quantities.q.observed.scale = 0.5")
                        .runCase()
                        .observations()
                        .get(0)
                        .values())
                .containsExactly(20, Double.NaN);
    }

    @Test
    void cellsFromTheCommandLineReplaceASpacing() {
        cases.read("");
        Plan plan = Catalogue.STANDARD.read(new CaseReader(
                new Location(folder.resolve("case.conf").toString()),
                List.of("domain.cells=[8, 6]"),
                FileSource.DIRECT));
        assertThat(Pixels.of(plan.runCase().problem().domain()))
                .isEqualTo(new Pixels(450_000, 5_000_000, 10, 10, 8, 6));
    }

    @Test
    void whatGdalKeepsBesideARasterCounts() {
        Gdal.run(
                folder,
                "gdal_translate -q --config GDAL_PAM_ENABLED YES -co PROFILE=GeoTIFF -a_scale 0.5 -a_offset 1 ground.tif scaled.tif");
        assertThat(folder.resolve("scaled.tif.aux.xml")).exists();
        assertThat(cases.quantities("define.ground.file = scaled.tif, " + MEAN_BED))
                .containsExactly(new double[] {1 + plane(450_040, 5_000_030) / 2}, within(1e-12));
        Gdal.run(folder, "gdal_translate -q --config GDAL_PAM_ENABLED YES -a_scale 0.5 ground.tif scaled.asc");
        cases.assertRefused("define.ground.file = scaled.asc", "-unscale");
        raster("cut", (x, y) -> x < 450_010 ? 0 : 10);
        cases.write(
                "cut.tif.aux.xml",
                "<PAMDataset><PAMRasterBand band=\"1\"><NoDataValue>0.0E+00</NoDataValue></PAMRasterBand></PAMDataset>");
        cases.assertRefused("define.ground.file = cut.tif", "boundary.outside");
        cases.write(
                "ground.tif.aux.xml",
                "<PAMDataset><PAMRasterBand band=\"1\"><UnitType>ft</UnitType></PAMRasterBand></PAMDataset>");
        cases.assertRefused("", "feet");
        cases.write(
                "ground.tif.aux.xml",
                "<PAMDataset><GeoTransform>450100, 1, 0, 5000060, 0, -1</GeoTransform></PAMDataset>");
        cases.assertRefused("", "is put elsewhere");
    }
}
