package org.shockuq.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;

/** Large records that were broadcast one by one, so that an executor fetches only those that its tasks read. */
public record Items<I extends Record>(List<Broadcast<Message>> broadcasts) implements Serializable {
    public I get(int index) {
        return broadcasts.get(index).value().open();
    }
}
