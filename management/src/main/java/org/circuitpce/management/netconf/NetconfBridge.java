/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.io.IOException;
import java.util.List;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.management.event.Follower;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.messages.NetconfMessage;
import org.opendaylight.netconf.api.messages.NotificationMessage;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.netconf.server.api.notifications.NetconfNotificationCollector;
import org.opendaylight.netconf.server.api.notifications.NetconfNotificationRegistry;
import org.opendaylight.netconf.server.api.operations.NetconfOperationServiceFactory;
import org.opendaylight.netconf.server.api.operations.NetconfOperationServiceFactoryListener;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netconf.notification._1._0.rev080714.StreamNameType;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netmod.notification.rev080714.netconf.streams.StreamBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.DateAndTime;
import org.opendaylight.yangtools.concepts.Registration;
import org.xml.sax.SAXException;

/** Publishes events on NETCONF's default stream, and gives new sessions our {@link CreateSubscription}. */
public final class NetconfBridge {
    static final Need<NetconfNotificationCollector> COLLECTOR = Need.of(NetconfNotificationCollector.class);
    static final Need<NetconfNotificationRegistry> REGISTRY = Need.of(NetconfNotificationRegistry.class);
    static final Need<NetconfOperationServiceFactoryListener> OPERATIONS =
        new Need<>(NetconfOperationServiceFactoryListener.class, "(type=mapper-aggregator-registry)");
    static final Need<NetconfOperationServiceFactory> STOCK_SUBSCRIPTIONS =
        new Need<>(NetconfOperationServiceFactory.class, "(type=mdsal-netconf-notification)");

    public static final List<Need<?>> NEEDS =
        List.of(COLLECTOR, REGISTRY, OPERATIONS, STOCK_SUBSCRIPTIONS, Follower.LOG_SERVICE);

    private static final StreamNameType STREAM = new StreamNameType(SubscriptionRequest.DEFAULT_STREAM);

    private NetconfBridge() {
    }

    public static Registration open(final Services services) {
        final var log = services.get(Follower.LOG_SERVICE);
        final var publisher = services.get(COLLECTOR).registerNotificationPublisher(
            new StreamBuilder().setName(STREAM).setDescription("The default stream").setReplaySupport(true)
                .setReplayLogCreationTime(new DateAndTime(log.completeSince().toString())).build());
        final var receiver = log.subscribe(event -> publisher.onNotification(STREAM, messageOf(event)));

        final var operations = services.get(OPERATIONS);
        final var stock = services.get(STOCK_SUBSCRIPTIONS);
        final var shared = new CreateSubscription.Shared();
        final ExtraOperations ours =
            sessionId -> new CreateSubscription(sessionId, services.get(REGISTRY), log, shared);
        operations.onRemoveNetconfOperationServiceFactory(stock);
        operations.onAddNetconfOperationServiceFactory(ours);
        return () -> {
            operations.onRemoveNetconfOperationServiceFactory(ours);
            if (services.stillRegistered().test(STOCK_SUBSCRIPTIONS)) {
                operations.onAddNetconfOperationServiceFactory(stock);
            }
            shared.close();
            receiver.close();
            publisher.close();
        };
    }

    static NotificationMessage messageOf(final NotificationLog.Notice event) {
        try {
            return (NotificationMessage) NetconfMessage.of(XmlUtil.readXmlToDocument(event.xml()));
        } catch (DocumentedException | IOException | SAXException e) {
            throw new IllegalArgumentException("Not a notification: " + event.xml(), e);
        }
    }
}
