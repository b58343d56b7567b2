package org.shockuq.job;

/** The one type that crosses between driver and executors; {@link MessageSerializer} writes whatever record it holds. */
record Message(Record content) {
    <T extends Record> T as(Class<T> type) {
        return type.cast(content);
    }
}
