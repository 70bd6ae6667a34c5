/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.management.event.Follower;
import org.circuitpce.management.event.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(10)
class EventWriterTest {
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final EventWriter writer = new EventWriter(output, Encoding.JSON);
    private final Log log = new Log();

    private String written() {
        return output.toString(StandardCharsets.UTF_8);
    }

    @Test
    void overflowEndsTheStreamAfterWhatFitted() throws Exception {
        try (var follower = new Follower(log, Window.parse("start", Optional.empty(), "stop", Optional.empty()), 2)) {
            List.of("a", "b", "c", "d").forEach(log::raise);
            assertFalse(follower.run(writer, () -> false));
        }
        assertEquals(": subscribed\n\nid: 0\n\nid: 1\ndata: a\n\nid: 2\ndata: b\n\n", written());
    }

    @Test
    void whatIsRaisedDuringAReplayComesOnceAfterItAndUpToTheEnd() throws Exception {
        List.of("had", "b", "c").forEach(log::raise);
        try (var follower = new Follower(log, new Window(true, 1, Instant.MIN, Instant.ofEpochSecond(4)), 10)) {
            List.of("d", "late").forEach(log::raise);
            assertTrue(follower.run(writer, () -> false));
        }
        assertEquals(": subscribed\n\nid: 2\ndata: b\n\nid: 3\ndata: c\n\nid: 4\ndata: d\n\n", written());
        assertEquals(List.of(), log.receivers);
    }

    /** A notification's id is its second, and a page has one. */
    private static final class Log implements NotificationLog {
        private final List<Notice> notices = new ArrayList<>();
        private final List<Consumer<Notice>> receivers = new ArrayList<>();

        void raise(String text) {
            var notice = new Notice(notices.size() + 1, Instant.ofEpochSecond(notices.size() + 1), "", text);
            notices.add(notice);
            receivers.forEach(receiver -> receiver.accept(notice));
        }

        @Override
        public Subscription subscribe(Consumer<Notice> receiver) {
            receivers.add(receiver);
            return new Mark(notices.size(), () -> receivers.remove(receiver));
        }

        @Override
        public List<Notice> replay(long after, long upTo, Instant from, Instant until) {
            return notices.stream().filter(notice -> notice.id() > after && notice.id() <= upTo).limit(1).toList();
        }

        @Override
        public Instant completeSince() {
            return Instant.EPOCH;
        }
    }

    private record Mark(long startsAfter, Runnable end) implements NotificationLog.Subscription {
        @Override
        public void close() {
            end.run();
        }
    }
}
