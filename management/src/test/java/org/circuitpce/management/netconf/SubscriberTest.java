/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.channel.ChannelFuture;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.opendaylight.netconf.api.NetconfSession;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.opendaylight.netconf.api.messages.NotificationMessage;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netconf.notification._1._0.rev080714.StreamNameType;
import org.w3c.dom.Element;

class SubscriberTest {
    private static final StreamNameType STREAM = new StreamNameType("NETCONF");

    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final Subscriber subscriber =
        new Subscriber(new UnflushedSession(channel), content -> "wanted".equals(content.getLocalName()), 2,
            new AtomicInteger());

    @Test
    void sendsWhatPassesWithTheTimeFirstAndLeavesTheOriginalAlone() throws Exception {
        final var original = message("wanted");
        subscriber.onNotification(STREAM, message("unwanted"));
        subscriber.onNotification(STREAM, original);
        channel.flush();
        assertEquals(1, channel.outboundMessages().size());
        assertEquals(List.of("eventTime", "wanted"), childNames(channel.readOutbound()));
        assertEquals(List.of("wanted", "eventTime"), childNames(original));
    }

    @Test
    void closesOnlyASessionThatFallsBehind() throws Exception {
        for (int i = 0; i < 5; i++) {
            channel.flush();
            subscriber.onNotification(STREAM, message("wanted"));
        }
        subscriber.onNotification(STREAM, message("wanted"));
        assertTrue(channel.isOpen());
        subscriber.onNotification(STREAM, message("wanted"));
        assertFalse(channel.isOpen());
    }

    private static NotificationMessage message(final String name) throws Exception {
        return NotificationMessage.ofNotificationContent(XmlUtil.readXmlToDocument("<" + name + " xmlns='urn:a'/>"));
    }

    private static List<String> childNames(final NetconfMessage message) {
        return Elements.childrenOf(message.getDocument().getDocumentElement()).stream()
            .map(Element::getLocalName).toList();
    }

    private record UnflushedSession(EmbeddedChannel channel) implements NetconfSession {
        @Override
        public ChannelFuture sendMessage(final NetconfMessage message) {
            return channel.write(message);
        }

        @Override
        public void close() {
            channel.close();
        }
    }
}
