package org.shockuq.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Gdal;

class CrsTest {
    @TempDir
    private Path folder;

    /** GDAL takes a grid of corrections for some older datums where it has one, so those are compared on their own datum. */
    @ParameterizedTest
    @CsvSource({
        "4326,32756,151.74,-32.94",
        "4326,25832,14.9,51.1",
        "4326,27700,-7.3,57.6",
        "4326,28992,5.1,52.1",
        "4326,2193,178.2,-38.1",
        "4326,2154,-4.4,48.4",
        "4326,3035,24.9,60.2",
        "4326,5070,-90.1,29.9",
        "4326,7856,151.2,-33.9",
        "4326,2263,-73.9,40.7",
        "4326,3857,13.4,52.5",
        "4326,31370,4.35,50.85",
        "4326,2056,7.44,46.95",
        "4314,31467,9.9,53.5",
        "4156,5514,14.4,50.1",
        "4267,26717,-80.2,25.8"
    })
    void pointsAgreeWithGdalToACentimetre(int from, int to, double longitude, double latitude) {
        double[] point = {longitude, latitude};
        double[] theirs = Gdal.projected(folder, "EPSG:" + from, "EPSG:" + to, point);
        assertThat(Crs.of(from).reaches(Crs.of(to))).isTrue();
        assertThat(Crs.of(from).to(Crs.of(to)).apply(point)).containsExactly(theirs, within(0.01));
        assertThat(Crs.of(to).to(Crs.of(from)).apply(theirs)).containsExactly(point, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                4326, 4269, 4277, 32756, 25832, 26910, 6339, 28356, 7856, 27700, 28992, 2263, 2154, 3035, 5070, 2056,
                31467, 23032, 3857, 2193
            })
    void aPrjIsKnownByItsParametersAndItsName(int code) {
        assertThat(CrsDefinition.ofText(Gdal.run(folder, "gdalsrsinfo -o wkt_esri EPSG:" + code))
                        .map(Crs::code))
                .contains(code);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+proj=tmerc +lat_0=40 +lon_0=11.3 +k=0.9999 +x_0=70000 +y_0=-3000 +ellps=GRS80",
                "+proj=lcc +lat_0=45 +lon_0=12 +lat_1=44 +lat_2=48 +x_0=1000 +y_0=2000 +datum=WGS84 +units=us-ft",
                "+proj=aea +lat_0=30 +lon_0=10 +lat_1=43 +lat_2=62 +datum=WGS84"
            })
    void oneWithNoCodeIsProjectedFromAnyFormOfIt(String definition) {
        Gdal.grid(folder.resolve("in.asc"), new Pixels(0, 0, 1, 1, 2, 2), (x, y) -> 0);
        double[] theirs = Gdal.projected(folder, definition, "EPSG:32632", 5000, 600_000);
        Stream<Optional<Crs>> ofTexts = Stream.of("wkt_esri", "wkt1", "wkt2")
                .map(form -> CrsDefinition.ofText(Gdal.run(folder, "gdalsrsinfo -o " + form, definition)));
        Stream<Optional<Crs>> ofFiles = Stream.of("out.tif", "out.nc").map(name -> {
            Gdal.run(folder, "gdal_translate -q in.asc " + name, "-a_srs", definition);
            return RasterFile.open(
                            new DataFile(
                                    FileSource.DIRECT,
                                    new Location(folder.resolve(name).toString()),
                                    "ground"),
                            0,
                            "")
                    .crs();
        });
        assertThat(Stream.concat(ofTexts, ofFiles))
                .allSatisfy(crs -> assertThat(
                                crs.orElseThrow().to(Crs.of(32632)).apply(new double[] {5000, 600_000}))
                        .containsExactly(theirs, within(0.01)));
    }

    @ParameterizedTest
    @CsvSource({
        "Projection UTM/Zone 56/Datum WGS84/Units METERS/Yshift 10000000,32756",
        "PROJECTION UTM/ZONE -19/DATUM WGS84,32719",
        "Projection UTM/Zone 10/Datum NAD83/Units METERS,26910",
        "Projection GEOGRAPHIC/Datum WGS84/Units DD,4326",
        "Projection STATEPLANE/Fipszone 3104,0"
    })
    void theOlderFormOfAPrjIsReadToo(String text, int code) {
        assertThat(CrsDefinition.ofText(text.replace('/', '\n')).map(Crs::code)).contains(code);
    }

    @Test
    void aDatumThatNeedsAGridIsNotShiftedByGuesswork() {
        assertThat(Crs.of(26717).reaches(Crs.DEGREES)).isFalse();
    }

    @Test
    void webMercatorStretchesByTheSecantOfTheLatitude() {
        double[] place = Crs.DEGREES.to(Crs.of(3857)).apply(new double[] {10, 60});
        assertThat(Crs.of(3857).distortion(place[0], place[1])).isCloseTo(1, within(0.01));
    }
}
