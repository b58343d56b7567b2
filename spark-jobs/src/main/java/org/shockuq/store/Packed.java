package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The checkpoint format: a record as JSON whose arrays of doubles are stored beside it in binary. After the magic
 * come the number of arrays, each array's length and values, the JSON's length and bytes, and a CRC-32C of all that.
 * Numbers are big-endian.
 */
final class Packed {
    /** Its number rises with any change to a checkpoint's records or to computed values, so that no run mixes two. */
    private static final byte[] MAGIC = "shockuq-checkpoint-1\n".getBytes(UTF_8);

    private static final int BUFFER = 8192;
    private static final ObjectMapper MAPPER = Json.mapper()
            .registerModule(new SimpleModule()
                    .addSerializer(double[].class, new ArrayWriter())
                    .addDeserializer(double[].class, new ArrayReader()));

    private Packed() {}

    /** The arrays that the JSON names by their index. */
    private record Store(List<double[]> arrays) {}

    private static final class ArrayWriter extends JsonSerializer<double[]> {
        @Override
        public void serialize(double[] values, JsonGenerator json, SerializerProvider provider) throws IOException {
            List<double[]> arrays = ((Store) provider.getAttribute(Store.class)).arrays;
            json.writeNumber(arrays.size());
            arrays.add(values);
        }
    }

    private static final class ArrayReader extends JsonDeserializer<double[]> {
        @Override
        public double[] deserialize(JsonParser json, DeserializationContext context) throws IOException {
            return ((Store) context.getAttribute(Store.class)).arrays.get(json.getIntValue());
        }
    }

    static void write(Record value, OutputStream target) throws IOException {
        Store store = new Store(new ArrayList<>());
        byte[] json = MAPPER.writer().withAttribute(Store.class, store).writeValueAsBytes(value);
        CheckedOutputStream checked = new CheckedOutputStream(target, new CRC32C());
        DataOutputStream out = new DataOutputStream(checked);
        out.write(MAGIC);
        out.writeInt(store.arrays.size());
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * BUFFER);
        for (double[] values : store.arrays) {
            out.writeInt(values.length);
            for (int from = 0; from < values.length; from += BUFFER) {
                int count = Math.min(BUFFER, values.length - from);
                buffer.asDoubleBuffer().put(values, from, count);
                out.write(buffer.array(), 0, Double.BYTES * count);
            }
        }
        out.writeInt(json.length);
        out.write(json);
        out.writeInt((int) checked.getChecksum().getValue());
    }

    /** Whether the stream ends in its own checksum. No length in it is trusted before this is known. */
    static boolean isIntact(InputStream in) throws IOException {
        CRC32C checksum = new CRC32C();
        byte[] buffer = new byte[Integer.BYTES + (1 << 16)];
        if (in.readNBytes(buffer, 0, Integer.BYTES) < Integer.BYTES) {
            return false;
        }
        // The last four bytes read are always held back at the front of the buffer.
        for (int count = in.read(buffer, Integer.BYTES, 1 << 16);
                count >= 0;
                count = in.read(buffer, Integer.BYTES, 1 << 16)) {
            checksum.update(buffer, 0, count);
            System.arraycopy(buffer, count, buffer, 0, Integer.BYTES);
        }
        return ByteBuffer.wrap(buffer).getInt() == (int) checksum.getValue();
    }

    static <T extends Record> T read(InputStream source, Class<T> type) throws IOException {
        DataInputStream in = new DataInputStream(source);
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new IOException("it is from another version");
        }
        Store store = new Store(new ArrayList<>());
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * BUFFER);
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            double[] values = new double[in.readInt()];
            for (int from = 0; from < values.length; from += BUFFER) {
                int count = Math.min(BUFFER, values.length - from);
                in.readFully(buffer.array(), 0, Double.BYTES * count);
                buffer.asDoubleBuffer().get(values, from, count);
            }
            store.arrays.add(values);
        }
        return MAPPER.readerFor(type).withAttribute(Store.class, store).readValue(in.readNBytes(in.readInt()));
    }
}
