package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.alignment.Axis;
import org.shockuq.alignment.ControlLattice;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.LowRank;
import org.shockuq.fit.RadialTerms;
import org.shockuq.fit.Response;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Matrix;
import org.shockuq.surrogate.plane.FieldFit;
import org.shockuq.surrogate.plane.Motion;

/**
 * The surrogate of a plane, or of its quantities: a line that names the format, and then these records as {@link RecordCodec}
 * writes them, all compressed by gzip. The records never change, whatever becomes of the solver's.
 */
record StoredFields(List<StoredField> fields) implements Folder.Content {
    private static final String HEADING = "shockuq-fields-";
    private static final int FORMAT = 1;

    record StoredField(
            double[] mean,
            double[][] modes,
            StoredResponse amplitudes,
            double[] lower,
            double[] upper,
            @Nullable Displacement motion,
            StoredResponse means,
            double speed) {}

    record StoredResponse(int[][] degrees, double[][] centres, double[] scales, double[][] coefficients) {
        static StoredResponse of(Response response) {
            return new StoredResponse(
                    response.basis().degrees(),
                    response.local().centres(),
                    response.local().scales(),
                    response.coefficients().toRows());
        }

        Response restored() {
            return coefficients.length == 0
                    ? Response.NONE
                    : new Response(
                            new ChaosBasis(degrees),
                            new RadialTerms(RadialTerms.Falloff.MATERN, centres, scales),
                            Matrix.ofRows(coefficients));
        }
    }

    /** By axis. */
    record Displacement(int[] knots, boolean[] periodic, StoredResponse series) {
        static Displacement of(Motion motion) {
            ControlLattice lattice = motion.lattice();
            return new Displacement(
                    new int[] {lattice.x().count(), lattice.y().count()},
                    new boolean[] {lattice.x().periodic(), lattice.y().periodic()},
                    StoredResponse.of(motion.displacement()));
        }

        Motion restored() {
            return new Motion(
                    new ControlLattice(new Axis(knots[0], periodic[0]), new Axis(knots[1], periodic[1])),
                    series.restored());
        }
    }

    static StoredFields of(List<FieldFit> fits) {
        return new StoredFields(fits.stream().map(StoredFields::field).toList());
    }

    private static StoredField field(FieldFit fit) {
        LowRank values = fit.values();
        Motion motion = fit.motion();
        return new StoredField(
                values.mean(),
                values.modes().toRows(),
                StoredResponse.of(values.amplitudes()),
                values.lower(),
                values.upper(),
                motion == null ? null : Displacement.of(motion),
                StoredResponse.of(fit.means()),
                fit.speed());
    }

    private static FieldFit restored(StoredField field) {
        Displacement motion = field.motion;
        return new FieldFit(
                new LowRank(
                        field.mean,
                        Matrix.ofRows(field.modes, field.mean.length),
                        field.amplitudes.restored(),
                        field.lower,
                        field.upper),
                motion == null ? null : motion.restored(),
                field.means.restored(),
                field.speed);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        GZIPOutputStream compressed = new GZIPOutputStream(out, 1 << 16) {
            {
                // A higher level takes several times as long, and saves a few per cent.
                def.setLevel(Deflater.BEST_SPEED);
            }
        };
        compressed.write((HEADING + FORMAT + "\n").getBytes(UTF_8));
        RecordCodec.write(this, compressed);
        compressed.finish();
    }

    /** {@code name} is for the message if it has a later format. */
    static List<FieldFit> read(InputStream file, String name) throws IOException {
        try (InputStream in = new GZIPInputStream(file, 1 << 16)) {
            String heading = HEADING + FORMAT + "\n";
            if (!heading.equals(new String(in.readNBytes(heading.length()), UTF_8))) {
                throw new BadSetting(name, "has a later format than this shockuq reads. Upgrade shockuq.");
            }
            return RecordCodec.read(in, StoredFields.class).fields.stream()
                    .map(StoredFields::restored)
                    .toList();
        }
    }
}
