package org.shockuq.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.shockuq.data.Location;

class MessageTest {
    private record Odd(
            double nan,
            double infinite,
            double zero,
            double tiny,
            long big,
            double[][] rows,
            byte[] file,
            Message inner) {}

    /** The file is as large as a case may name, which is beyond Jackson's limit for a string. */
    @Test
    void aMessageArrivesWithEveryBit() {
        Odd sent = new Odd(
                Double.NaN,
                Double.NEGATIVE_INFINITY,
                -0.0,
                Double.MIN_VALUE,
                Long.MIN_VALUE + 1,
                new double[][] {{}, new SplittableRandom(1).doubles(20_000).toArray()},
                new byte[Location.MAX_BYTES],
                new Message(new Location("\"é\"\n")));
        new SplittableRandom(2).nextBytes(sent.file);
        Kryo kryo = new Kryo();
        new Message.Registrator().registerClasses(kryo);
        Output out = new Output(1024, -1);
        kryo.writeObject(out, new Message(sent));
        out.writeInt(7);
        Input in = new Input(out.toBytes());
        Odd received = kryo.readObject(in, Message.class).open();
        assertThat(in.readInt()).isEqualTo(7);
        assertThat(List.of(received.nan, received.infinite, received.zero, received.tiny, received.big, received.inner))
                .isEqualTo(List.of(sent.nan, sent.infinite, sent.zero, sent.tiny, sent.big, sent.inner));
        assertThat(received.rows).isDeepEqualTo(sent.rows);
        assertThat(Arrays.mismatch(received.file, sent.file)).isEqualTo(-1);
    }
}
