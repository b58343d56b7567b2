package org.shockuq.spark;

import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** The one type that crosses between the driver and the executors: any record, with the name of its class. */
public record Message(
        @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Record content) {
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Sender and receiver are one typed call.
    public <T extends Record> T open() {
        return (T) content;
    }
}
