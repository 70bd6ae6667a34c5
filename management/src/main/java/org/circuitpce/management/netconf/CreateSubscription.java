/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.management.event.Follower;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.NetconfSession;
import org.opendaylight.netconf.api.xml.XmlElement;
import org.opendaylight.netconf.server.api.notifications.NetconfNotificationRegistry;
import org.opendaylight.netconf.server.api.operations.AbstractSingletonNetconfOperation;
import org.opendaylight.netconf.server.api.operations.NetconfOperation;
import org.opendaylight.netconf.server.api.operations.NetconfOperationService;
import org.opendaylight.netconf.server.api.operations.SessionAwareNetconfOperation;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netconf.base._1._0.rev110601.SessionIdType;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.netconf.notification._1._0.rev080714.StreamNameType;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * RFC 5277 create-subscription for one session. It replaces OpenDaylight's, whose filter strips eventTime from the
 * document that all subscribers share, so that one filtered subscription breaks the others.
 */
final class CreateSubscription extends AbstractSingletonNetconfOperation
        implements SessionAwareNetconfOperation, NetconfOperationService {
    private static final int MAX_UNSENT = 100_000;
    private static final int MAX_SUBSCRIPTIONS = 64;

    private final NetconfNotificationRegistry registry;
    private final NotificationLog log;
    private final Shared shared;
    private final AtomicReference<Registration> subscription = new AtomicReference<>();

    private volatile NetconfSession session;

    CreateSubscription(final SessionIdType sessionId, final NetconfNotificationRegistry registry,
            final NotificationLog log, final Shared shared) {
        super(sessionId);
        this.shared = shared;
        this.registry = registry;
        this.log = log;
    }

    @Override
    protected Element handleWithNoSubsequentOperations(final Document reply, final XmlElement operation)
            throws DocumentedException {
        if (subscription.get() != null) {
            throw Refusals.of(ErrorTag.OPERATION_FAILED, "This session already has a subscription");
        }
        final var request = SubscriptionRequest.parse(operation.getDomElement());
        final var stream = new StreamNameType(request.stream());
        if (!registry.isStreamAvailable(stream)) {
            throw Refusals.of(ErrorTag.INVALID_VALUE, "There is no stream " + request.stream());
        }
        if (request.window().replays() && !SubscriptionRequest.DEFAULT_STREAM.equals(request.stream())) {
            throw Refusals.of(ErrorTag.OPERATION_FAILED, request.stream() + " has no replay");
        }
        if (!shared.seats.tryAcquire()) {
            throw Refusals.of(ErrorTag.RESOURCE_DENIED,
                "There are " + MAX_SUBSCRIPTIONS + " subscriptions already");
        }
        if (request.window().replays()) {
            final var replay = new Replay(session, request.filter(), new Follower(log, request.window(), MAX_UNSENT),
                () -> shared.closed, this::close);
            subscription.set(replay);
            replay.startAfterReply();
        } else {
            subscription.set(registry.registerNotificationListener(stream,
                new Subscriber(session, request.filter(), MAX_UNSENT, shared.unsent)));
        }
        return reply.createElementNS(NamespaceURN.BASE, "ok");
    }

    @Override
    protected String getOperationName() {
        return "create-subscription";
    }

    @Override
    protected String getOperationNamespace() {
        return NamespaceURN.NOTIFICATION;
    }

    @Override
    public void setSession(final NetconfSession session) {
        this.session = session;
    }

    @Override
    public Set<NetconfOperation> getNetconfOperations() {
        return Set.of(this);
    }

    @Override
    public void close() {
        final var old = subscription.getAndSet(null);
        if (old != null) {
            old.close();
            shared.seats.release();
        }
    }

    /** The limits that all sessions have together. */
    static final class Shared {
        private final Semaphore seats = new Semaphore(MAX_SUBSCRIPTIONS);
        private final AtomicInteger unsent = new AtomicInteger();

        private volatile boolean closed;

        /** Ends the sessions that read from the journal, which is going. */
        void close() {
            closed = true;
        }
    }
}
