/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** This member's notifications: those to come, and those that its journal holds. Published as an OSGi service. */
public interface NotificationLog {
    /** The receiver gets each later notification, in order, on one thread. It must not block. */
    Subscription subscribe(Consumer<Notice> receiver);

    /**
     * The next few notifications, oldest first; none at the end. Where some may be missing, there is an
     * {@code events-missing} in their place.
     *
     * @param after an id; 0 is the journal's beginning, wherever that is by now
     * @param upTo the highest id that is wanted
     */
    List<Notice> replay(long after, long upTo, Instant from, Instant until) throws IOException, InterruptedException;

    /** The journal was begun then, or has since dropped what is older. */
    Instant completeSince();

    /** A notification in its envelope, as RFC 5277 XML and RFC 8040 JSON. Each is a single line. */
    record Notice(long id, Instant time, String xml, String json) {
    }

    /** Ends when it is closed. */
    interface Subscription extends AutoCloseable {
        /** The receiver gets the notifications with higher ids, and a replay has the others. */
        long startsAfter();

        @Override
        void close();
    }
}
