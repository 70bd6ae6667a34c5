/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Retention;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opendaylight.mdsal.dom.api.DOMEvent;
import org.opendaylight.mdsal.dom.api.DOMNotification;
import org.opendaylight.mdsal.dom.broker.DOMNotificationRouter;
import org.opendaylight.mdsal.dom.spi.FixedDOMSchemaService;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.stmt.SchemaNodeIdentifier.Absolute;
import org.opendaylight.yangtools.yang.test.util.YangParserTestUtils;

class NotificationFeedTest {
    private static final EffectiveModelContext MODELS = YangParserTestUtils.parseYang("""
        module circuit-pce {
          namespace "urn:ours"; prefix o;
          notification raised { leaf name { type string; } }
          notification cleared { leaf name { type string; } }
        }""", """
        module other {
          namespace "urn:other"; prefix x;
          notification raised { leaf name { type string; } }
        }""");
    private static final QName RAISED = QName.create("urn:ours", "raised");
    private static final QName CLEARED = QName.create("urn:ours", "cleared");

    private final BlockingQueue<NotificationLog.Notice> events = new LinkedBlockingQueue<>();
    private final DOMNotificationRouter router = new DOMNotificationRouter(16);

    private Journal journal;
    private NotificationFeed feed;

    @BeforeEach
    void receive(@TempDir final Path folder) {
        journal = new Journal(folder, Retention.DEFAULT, InstantSource.system(), () -> false);
        journal.subscribe(events::add);
        feed = new NotificationFeed(new FixedDOMSchemaService(MODELS), router.notificationService(), journal);
    }

    @AfterEach
    void close() {
        feed.close();
        journal.close();
        router.close();
    }

    @Test
    void wrapsBothEncodingsWithTheTimeFirst() throws Exception {
        raise(RAISED, "a");
        final var event = next();
        assertEquals(List.of("""
            <notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">\
            <eventTime>1970-01-01T00:00:00Z</eventTime>\
            <raised xmlns="urn:ours"><name>a</name></raised></notification>""", """
            {"ietf-restconf:notification":{"eventTime":"1970-01-01T00:00:00Z","circuit-pce:raised":{"name":"a"}}}"""),
            List.of(event.xml(), event.json()));
    }

    @Test
    void escapesMarkupLineBreaksAndControlCharacters() throws Exception {
        final var name = "<&]]>\r\n\0";
        raise(RAISED, name);
        final var event = next();
        assertTrue(event.xml().contains(">&lt;&amp;]]&gt;&#13;&#10;" + Character.toString(0xFFFD) + "<"), event.xml());
        assertEquals(1, event.json().lines().count());
        assertEquals(name, JsonParser.parseString(event.json()).getAsJsonObject()
            .getAsJsonObject("ietf-restconf:notification").getAsJsonObject("circuit-pce:raised")
            .get("name").getAsString());
    }

    @Test
    void keepsOrderAcrossTypes() throws Exception {
        final int count = 500;
        for (int i = 0; i < count; i++) {
            raise(i % 2 == 0 ? RAISED : CLEARED, "n" + i);
        }
        for (int i = 0; i < count; i++) {
            assertTrue(next().xml().contains(">n" + i + "<"));
        }
    }

    @Test
    void leavesOutOtherModules() throws Exception {
        raise(QName.create("urn:other", "raised"), "foreign");
        raise(RAISED, "ours");
        assertTrue(next().xml().contains(">ours<"));
    }

    private NotificationLog.Notice next() throws InterruptedException {
        return events.poll(10, TimeUnit.SECONDS);
    }

    private void raise(final QName type, final String name) throws InterruptedException {
        router.notificationPublishService().putNotification(new Sample(Absolute.of(type),
            ImmutableNodes.newContainerBuilder().withNodeIdentifier(new NodeIdentifier(type))
                .withChild(ImmutableNodes.leafNode(QName.create(type, "name"), name)).build(), Instant.EPOCH));
    }

    private record Sample(Absolute getType, ContainerNode getBody, Instant getEventInstant)
        implements DOMNotification, DOMEvent {
    }
}
