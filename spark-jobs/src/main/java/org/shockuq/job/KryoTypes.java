package org.shockuq.job;

import com.esotericsoftware.kryo.Kryo;
import org.apache.spark.serializer.KryoRegistrator;

/** Registers what the jobs send, so that they also run with spark.kryo.registrationRequired. */
public final class KryoTypes implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {
        kryo.register(Message.class, new MessageSerializer());
        kryo.register(Object[].class);
    }
}
