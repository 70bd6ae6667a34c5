/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.circuitpce.impl.store.journal.Journal;
import org.opendaylight.mdsal.dom.api.DOMEvent;
import org.opendaylight.mdsal.dom.api.DOMNotification;
import org.opendaylight.mdsal.dom.api.DOMNotificationService;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.stmt.SchemaNodeIdentifier.Absolute;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands the journal every top-level notification that the PCE's modules define. */
public final class NotificationFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NotificationFeed.class);
    private static final Pattern MODULES = Pattern.compile("ietf-pcep|pcep-circuit-style|circuit-pce(-.+)?");
    /** With this many waiting, MD-SAL is held back; nothing is dropped. */
    private static final int MAX_WAITING = 10_000;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
        .setNameFormat("circuit-pce-streams").setDaemon(true)
        .setUncaughtExceptionHandler((dead, cause) -> LOG.error("A notification was not delivered", cause)).build());
    private final Semaphore room = new Semaphore(MAX_WAITING);
    private final Journal journal;
    private final DOMNotificationService notifications;
    private final Registration schemaListener;

    private volatile EventEncoder encoder;
    private Set<Absolute> types = Set.of();
    private Registration listener = () -> { };

    public NotificationFeed(final DOMSchemaService schemas, final DOMNotificationService notifications,
            final Journal journal) {
        this.journal = journal;
        this.notifications = notifications;
        follow(schemas.getGlobalContext());
        schemaListener = schemas.registerSchemaContextListener(this::follow);
    }

    private synchronized void follow(final EffectiveModelContext models) {
        encoder = new EventEncoder(models);
        final var defined = models.getModules().stream()
            .filter(module -> MODULES.matcher(module.getName()).matches())
            .flatMap(module -> module.getNotifications().stream())
            .map(notification -> Absolute.of(notification.getQName()))
            .collect(Collectors.toUnmodifiableSet());
        if (!defined.equals(types) && !thread.isShutdown()) {
            // One registration for all types, because MD-SAL keeps order only within a registration.
            final var previous = listener;
            listener = notifications.registerNotificationListener(this::enqueue, defined);
            types = defined;
            previous.close();
        }
    }

    private void enqueue(final DOMNotification notification) {
        final var time = (notification instanceof DOMEvent event ? event.getEventInstant() : Instant.now())
            .truncatedTo(ChronoUnit.MICROS);
        room.acquireUninterruptibly();
        try {
            thread.execute(() -> deliver(notification, time));
        } catch (RejectedExecutionException e) {
            room.release();
            LOG.debug("{} came after the feed had closed", notification.getType(), e);
        }
    }

    private void deliver(final DOMNotification notification, final Instant time) {
        room.release();
        try {
            journal.announce(encoder.encode(notification, time));
        } catch (IOException e) {
            LOG.error("Cannot encode {}", notification.getType(), e);
        }
    }

    @Override
    public void close() {
        schemaListener.close();
        synchronized (this) {
            listener.close();
            thread.shutdown();
        }
        // The journal closes next.
        Uninterruptibles.awaitTerminationUninterruptibly(thread, 10, TimeUnit.SECONDS);
    }
}
