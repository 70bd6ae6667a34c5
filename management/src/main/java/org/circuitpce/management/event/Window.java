/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.event;

import com.google.common.primitives.Longs;
import java.io.Serial;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/**
 * Which notifications a subscriber wants.
 *
 * @param replays whether those in the journal too
 * @param after the id of the last one that it has, or 0
 */
public record Window(boolean replays, long after, Instant from, Instant until) {
    /** The rules of RFC 5277, section 2.1.1, and RFC 8040, sections 4.8.7 and 4.8.8. */
    public static Window parse(String startName, Optional<String> start, String stopName, Optional<String> stop)
            throws Invalid {
        if (start.isEmpty()) {
            if (stop.isPresent()) {
                throw new Invalid(startName, "is needed beside " + stopName, null);
            }
            return new Window(false, 0, Instant.MIN, Instant.MAX);
        }
        var from = time(startName, start.orElseThrow());
        var until = stop.isEmpty() ? Instant.MAX : time(stopName, stop.orElseThrow());
        if (from.isAfter(Instant.now())) {
            throw new Invalid(startName, "is in the future", null);
        }
        if (until.isBefore(from)) {
            throw new Invalid(stopName, "is before " + startName, null);
        }
        return new Window(true, 0, from, until);
    }

    private static Instant time(String name, String text) throws Invalid {
        try {
            return OffsetDateTime.parse(text.strip()).toInstant();
        } catch (DateTimeParseException e) {
            throw new Invalid(name, "is not a time such as 2026-12-21T08:30:00Z", e);
        }
    }

    /** The rest of it. */
    public Window resumed(String name, String lastId) throws Invalid {
        var id = Longs.tryParse(lastId.strip());
        if (id == null || id < 0) {
            throw new Invalid(name, "is not an id of this stream", null);
        }
        return new Window(true, id, from, until);
    }

    /** A parameter that cannot be used. */
    public static final class Invalid extends Exception {
        @Serial
        private static final long serialVersionUID = 1L;

        private final String parameter;

        Invalid(String parameter, String why, Exception cause) {
            super(parameter + " " + why, cause);
            this.parameter = parameter;
        }

        public String parameter() {
            return parameter;
        }
    }
}
