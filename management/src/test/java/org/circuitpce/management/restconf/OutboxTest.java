/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class OutboxTest {
    @Test
    @Timeout(10)
    void overflowEndsTheStreamAfterWhatFitted() throws Exception {
        final var outbox = new Outbox(2);
        List.of("a", "b", "c", "d").forEach(outbox::add);
        final var output = new ByteArrayOutputStream();
        outbox.writeTo(output, () -> false);
        assertEquals(": subscribed\n\ndata: a\n\ndata: b\n\n", output.toString(StandardCharsets.UTF_8));
    }
}
