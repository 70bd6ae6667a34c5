/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.management.event.Follower;

/** Writes server-sent events. */
record EventWriter(OutputStream output, Encoding encoding) implements Follower.Outlet {
    @Override
    public void begin() throws IOException {
        write(": subscribed\n\n");
    }

    @Override
    public void send(List<NotificationLog.Notice> notices) throws IOException {
        write(notices.stream().map(notice -> "id: " + notice.id() + "\ndata: " + encoding.textOf(notice) + "\n\n")
            .collect(Collectors.joining()));
    }

    /** So a subscriber that leaves before its first notification has an id to come back with. */
    @Override
    public void caughtUp(OptionalLong id) throws IOException {
        if (id.isPresent()) {
            write("id: " + id.orElseThrow() + "\n\n");
        }
    }

    /** Tells the stop time from every other end of a stream. */
    void complete() throws IOException {
        write(": complete\n\n");
    }

    @Override
    public void idle() throws IOException {
        write(": keepalive\n\n");
    }

    private void write(String text) throws IOException {
        output.write(text.getBytes(StandardCharsets.UTF_8));
        output.flush();
    }
}
