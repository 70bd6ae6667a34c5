/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.NetconfSession;
import org.opendaylight.netconf.api.messages.NotificationMessage;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.netconf.server.api.notifications.NetconfNotificationListener;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netconf.notification._1._0.rev080714.StreamNameType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Element;

/** Sends one session the notifications that pass its filter. A session that falls too far behind is closed. */
final class Subscriber implements NetconfNotificationListener {
    private static final Logger LOG = LoggerFactory.getLogger(Subscriber.class);
    private static final int MIN_SHARES = 64;

    private final AtomicInteger unsent = new AtomicInteger();
    private final NetconfSession session;
    private final Predicate<Element> filter;
    private final int maxUnsent;
    private final AtomicInteger unsentToAll;

    private volatile boolean overrun;

    Subscriber(final NetconfSession session, final Predicate<Element> filter, final int maxUnsent,
            final AtomicInteger unsentToAll) {
        this.unsentToAll = unsentToAll;
        this.session = session;
        this.filter = filter;
        this.maxUnsent = maxUnsent;
    }

    @Override
    public void onNotification(final StreamNameType stream, final NotificationMessage notification) {
        Elements.childrenOf(notification.getDocument().getDocumentElement()).stream()
            .filter(child -> !overrun && !isEventTime(child))
            .filter(filter)
            .findFirst()
            .ifPresent(content -> send(copyOf(content, notification)));
    }

    private static boolean isEventTime(final Element element) {
        return "eventTime".equals(element.getLocalName())
            && NamespaceURN.NOTIFICATION.equals(element.getNamespaceURI());
    }

    /** Each session encodes on its own thread, and a DOM is not safe to share even for reading. */
    private static NotificationMessage copyOf(final Element content, final NotificationMessage original) {
        final var document = XmlUtil.newDocument();
        document.appendChild(document.importNode(content, true));
        final var copy = NotificationMessage.ofNotificationContent(document, original.getEventTime());
        // That puts eventTime last; RFC 5277 wants it first.
        final var envelope = copy.getDocument().getDocumentElement();
        envelope.insertBefore(envelope.getLastChild(), envelope.getFirstChild());
        return copy;
    }

    private void send(final NotificationMessage message) {
        final var sent = session.sendMessage(message);
        final int behind = unsent.incrementAndGet();
        // However many stop reading, they cannot fill the heap, and those that keep up are not closed for them.
        if (unsentToAll.incrementAndGet() > maxUnsent && behind > maxUnsent / MIN_SHARES) {
            overrun = true;
            LOG.warn("Closing {}: it is {} notifications behind", session, behind);
            // Not session.close(), which would unsubscribe while the server is walking its subscribers.
            sent.channel().close();
        }
        sent.addListener(done -> {
            unsent.decrementAndGet();
            unsentToAll.decrementAndGet();
        });
    }
}
