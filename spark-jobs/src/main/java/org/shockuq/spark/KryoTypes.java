package org.shockuq.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.serializer.KryoRegistrator;
import org.shockuq.store.RecordCodec;

/** Has Kryo write messages with {@link RecordCodec}, so that jobs also run with spark.kryo.registrationRequired. */
public final class KryoTypes implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {
        kryo.register(Object[].class);
        kryo.register(Message.class, new Serializer<Message>() {
            @Override
            public void write(Kryo unused, Output out, Message message) {
                try {
                    RecordCodec.write(message, out);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public Message read(Kryo unused, Input in, Class<Message> type) {
                try {
                    return RecordCodec.read(in, type);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
    }
}
