package org.shockuq.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Gdal;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/** What GDAL writes is read with the values that it was given, or is refused by name. */
class RasterFileTest {
    private static final Pixels PIXELS = new Pixels(400_000, 5_000_000, 2, 2, 70, 50);

    /** It spans several tiles of 16 or 32, and begins in none's corner. */
    private static final Pixels.Window WINDOW = new Pixels.Window(19, 5, 40, 37);

    @TempDir
    private static Path folder;

    /** Whole numbers that any type holds, with one gap. */
    private static double height(double x, double y) {
        int column = (int) ((x - PIXELS.left()) / 2);
        int row = (int) ((y - PIXELS.bottom()) / 2);
        return column == 30 && row == 20 ? Double.NaN : (7 * column + 13 * row * row) % 101;
    }

    @BeforeAll
    static void survey() {
        Gdal.grid(folder.resolve("in.asc"), PIXELS, RasterFileTest::height);
    }

    private static DataFile file(String name) {
        return new DataFile(FileSource.DIRECT, new Location(folder.resolve(name).toString()), "ground");
    }

    private static DataFile translated(String options, String name) {
        Gdal.run(
                folder,
                "gdalwarp -q -overwrite -s_srs EPSG:32633 -t_srs EPSG:32633 -ot Float64 -dstnodata 120 in.asc source.tif");
        Gdal.run(folder, "gdal_translate -q " + options + " source.tif " + name);
        return file(name);
    }

    private static void assertRead(RasterFile raster, DoubleUnaryOperator meaning) {
        assertThat(raster.pixels()).isEqualTo(PIXELS);
        assertThat(raster.crs().map(Crs::code)).contains(32633);
        Pixels part = PIXELS.part(WINDOW);
        assertThat(raster.read(WINDOW))
                .containsExactly(
                        Doubles.of(
                                40 * 37,
                                k -> meaning.applyAsDouble(height(part.centres(0)[k % 40], part.centres(1)[k / 40]))),
                        within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-ot Byte",
                "-ot Int16 -co COMPRESS=PACKBITS",
                "-ot UInt16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG",
                "-ot Int32 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co BLOCKYSIZE=7",
                "-ot UInt32 -co COMPRESS=LZW -co BLOCKYSIZE=50",
                "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=2",
                "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co BIGTIFF=YES",
                "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32",
                "-ot Float64 -co COMPRESS=ZSTD -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16",
                "-ot Float64 -co COMPRESS=LZMA -co PREDICTOR=2",
                "-ot Float32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co ENDIANNESS=BIG -co BIGTIFF=YES",
                "-ot Float32 -mo AREA_OR_POINT=Point -co GEOTIFF_VERSION=1.1",
                "-ot Float32 -co GEOTIFF_KEYS_FLAVOR=ESRI_PE",
                "-ot Int64 -co COMPRESS=DEFLATE",
                "-of COG -ot Float32 -co BLOCKSIZE=16 -co PREDICTOR=YES",
                "-of AAIGrid",
                "-of netCDF -ot Float32",
                "-of netCDF -ot Byte",
                "-of netCDF -ot Int16 -co FORMAT=NC2 -co WRITE_BOTTOMUP=NO",
                "-of netCDF -ot Float64 -co FORMAT=NC4",
                "-of netCDF -ot Float32 -co FORMAT=NC4C -co COMPRESS=DEFLATE",
                "-of netCDF -ot UInt16 -co FORMAT=NC4 -co COMPRESS=DEFLATE -co WRITE_BOTTOMUP=NO"
            })
    void everyLayoutGivesTheSameWindow(String options) {
        assertRead(
                RasterFile.open(
                        translated(
                                options,
                                "out" + Math.abs(options.hashCode()) + (options.contains("netCDF") ? ".nc" : ".tif")),
                        0,
                        ""),
                value -> value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=2",
                "-co INTERLEAVE=BAND -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16",
                "-of netCDF",
                "-of netCDF -co FORMAT=NC4"
            })
    void aChosenBandIsScaledAndKeepsItsSign(String options) {
        boolean netCdf = options.contains("netCDF");
        DataFile file = translated(
                "-ot Int16 -b 1 -b 1 -scale_2 0 100 0 -100 -a_scale 0.25 -a_offset 3 " + options,
                "bands" + options.length() + (netCdf ? ".nc" : ".tif"));
        assertRead(RasterFile.open(file, netCdf ? 0 : 2, netCdf ? "Band2" : ""), value -> 3 - value / 4);
        assertThatThrownBy(() -> RasterFile.open(file, 0, ""))
                .hasMessageContaining(netCdf ? "variable = NAME" : "band = 1 to 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-ot Byte -co COMPRESS=JPEG|JPEG",
                "-ot Float32 -co COMPRESS=LERC|LERC",
                "-ot Byte -co NBITS=7|7 bits",
                "-ot Float32 -co NBITS=16|16 bits",
                "-ot CFloat32|complex",
                "-co PROFILE=BASELINE|world file",
                "-ot Byte -b 1 -b mask -co ALPHA=YES|alpha band",
                "-gcp 0 0 0 0 -gcp 70 0 70 9 -gcp 0 50 9 50|control points",
                "-mask 1 --config GDAL_TIFF_INTERNAL_MASK YES|mask"
            })
    void whatIsNotReadIsRefusedByName(String options, String name) {
        DataFile file = translated(options, "refused.tif");
        assertThatThrownBy(() -> RasterFile.open(file, 1, ""))
                .isInstanceOf(BadSetting.class)
                .hasMessageContainingAll(name, "gdal");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-co COMPRESS=DEFLATE", "-of COG", "-of AAIGrid", "-of netCDF", "-of netCDF -co FORMAT=NC4"})
    void aFileThatIsCutAnywhereSaysSo(String options) throws IOException {
        byte[] whole = translated(options, options.contains("netCDF") ? "whole.nc" : "whole.tif")
                .bytes();
        for (double share : new double[] {0.02, 0.3, 0.6, 0.95}) {
            Files.write(folder.resolve("cut"), Arrays.copyOf(whole, (int) (share * whole.length)));
            assertThatThrownBy(() -> RasterFile.open(file("cut"), 0, "").read(WINDOW))
                    .isInstanceOf(BadSetting.class)
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void aHeaderThatClaimsAnAbsurdSizeIsRefused() throws IOException {
        Files.writeString(
                folder.resolve("huge.asc"),
                "ncols 2000000000\nnrows 2000000000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n");
        ByteBuffer tiff = ByteBuffer.wrap(GeoTiffWriter.bytes(PIXELS, Optional.empty(), new double[70 * 50]));
        // The width is the first tag's value.
        tiff.putInt(tiff.getInt(4) + 10, 2_000_000_000);
        Files.write(folder.resolve("huge.tif"), tiff.array());
        for (String name : List.of("huge.asc", "huge.tif")) {
            assertThatThrownBy(() -> RasterFile.open(file(name), 0, ""))
                    .isInstanceOf(BadSetting.class)
                    .hasMessageContaining("claims a size of 2000000000");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:26918+6360,GTiff,ft",
        "EPSG:26918+8228,GTiff,ft",
        "EPSG:26918+5703,GTiff,m",
        "EPSG:26918+6360,AAIGrid,ft",
        "EPSG:26918+6360,netCDF,ft"
    })
    void theUnitOfHeightsIsFound(String crs, String format, String unit) {
        RasterFile raster = RasterFile.open(
                translated("-of " + format + " -a_srs " + crs, "unit" + crs.substring(11) + format + ".nc"), 0, "");
        assertThat(Units.factor(raster.unit())).isEqualTo(Units.factor(unit));
        assertThat(raster.crs().map(Crs::code)).contains(26918);
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "cdf5", "nc4"})
    void aStackWithItsAxesTurnedIsReadByItsCoordinates(String kind) {
        Gdal.write(folder.resolve("stack.cdl"), """
                netcdf stack { dimensions: time = UNLIMITED ; lon = 3 ; lat = 2 ;
                variables: int time(time) ; float lon(lon) ; lon:units = "degrees_east" ; float lat(lat) ; lat:units = "degrees_north" ;
                  short z(time, lon, lat) ; z:missing_value = -1s ; z:units = "feet" ;
                data: time = 1, 2 ; lon = 10, 11, 12 ; lat = 51, 50 ; z = 0, 0, 0, 0, 0, 0, 4, 1, 5, -1, _, 3 ; }""");
        Gdal.run(folder, "ncgen -k " + kind + " -o stack.nc stack.cdl");
        RasterFile raster = RasterFile.open(file("stack.nc"), 2, "");
        assertThat(raster.pixels()).isEqualTo(new Pixels(9.5, 49.5, 1, 1, 3, 2));
        assertThat(raster.read(raster.pixels().whole()))
                .containsExactly(new double[] {1, Double.NaN, 3, 4, 5, Double.NaN}, within(0.0));
        assertThat(raster.crs()).contains(Crs.DEGREES);
        assertThat(raster.unit()).isEqualTo("feet");
    }

    @Test
    void gdalReadsWhatIsWritten() throws IOException {
        Pixels pixels = new Pixels(300, 20, 2, 0.5, 3, 2);
        double[] values = Doubles.of(12, k -> k == 7 ? Double.NaN : k / 3.0);
        Files.write(folder.resolve("ours.tif"), GeoTiffWriter.bytes(pixels, Optional.of(Crs.of(2056)), values));
        assertThat(Gdal.run(folder, "gdalsrsinfo -o epsg ours.tif")).contains("EPSG:2056");
        double[][] read =
                Gdal.numbers(Gdal.piped(folder, "303 20.2\n305 20.9\n", "gdallocationinfo -valonly -geoloc ours.tif"));
        assertThat(Arrays.stream(read).mapToDouble(row -> row[0]).toArray())
                .containsExactly(new double[] {1 / 3.0, Double.NaN, 5 / 3.0, 11 / 3.0}, within(1e-13));
    }
}
