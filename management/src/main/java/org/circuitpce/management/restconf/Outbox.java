/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one subscriber has yet to be sent. When it overflows the stream ends, so that a gap is never silent. */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    /** Only a write reveals that the subscriber has gone. */
    private static final Duration KEEPALIVE = Duration.ofSeconds(5);

    private final BlockingQueue<String> unsent;

    private volatile boolean overrun;

    Outbox(final int capacity) {
        unsent = new LinkedBlockingQueue<>(capacity);
    }

    void add(final String line) {
        if (!overrun && !unsent.offer(line)) {
            overrun = true;
            LOG.warn("Ending an event stream: its subscriber is more than {} notifications behind", unsent.size());
        }
    }

    void writeTo(final OutputStream output, final BooleanSupplier stopped) throws IOException, InterruptedException {
        write(output, ": subscribed");
        while (!stopped.getAsBoolean() && !(overrun && unsent.isEmpty())) {
            final var line = unsent.poll(KEEPALIVE.toMillis(), TimeUnit.MILLISECONDS);
            write(output, line == null ? ": keepalive" : "data: " + line);
        }
    }

    private static void write(final OutputStream output, final String field) throws IOException {
        output.write((field + "\n\n").getBytes(StandardCharsets.UTF_8));
        output.flush();
    }
}
