/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.store.entries.CircuitEntries;
import org.circuitpce.impl.store.entries.LspNotifications;
import org.circuitpce.impl.store.entries.Uptime;
import org.circuitpce.impl.util.Contained;
import org.circuitpce.impl.util.LogBudget;
import org.circuitpce.impl.util.RateWindow;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Initiator;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionDownBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionLocalOverloadBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionLocalOverloadClearBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionPeerOverloadBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionPeerOverloadClearBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepSessionUpBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.SessState;
import org.opendaylight.yangtools.yang.binding.Notification;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes events to MD-SAL, in order, from a thread of its own. Only those of {@code ietf-pcep} are rate-limited. */
final class Notifier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
    /** With this many waiting, the caller waits too. */
    private static final int CAPACITY = 100_000;

    private final BlockingQueue<PceEvent> queue = new LinkedBlockingQueue<>(CAPACITY);
    private final Thread thread = new Thread(this::run, "circuit-pce-notifications");
    private final RateWindow sessionEvents = new RateWindow(Duration.ofSeconds(1));
    private final LogBudget log = new LogBudget();
    private final Outlets outlets;
    private final Uptime uptime;
    private volatile long maxRate;

    Notifier(Outlets outlets, Uptime uptime) {
        this.outlets = outlets;
        this.uptime = uptime;
    }

    void start() {
        thread.start();
    }

    void limitSessionEvents(long perSecond) {
        maxRate = perSecond;
    }

    /** Takes calls from one thread. */
    void publish(PceEvent event) {
        if (event instanceof PceEvent.AboutLsp || event instanceof PceEvent.CircuitChanged
                || sessionEvents.admit(Instant.now(), maxRate)) {
            Uninterruptibles.putUninterruptibly(queue, event);
        }
    }

    private void run() {
        while (!Thread.currentThread().isInterrupted()) {
            Contained.run(this::publishNext).ifPresent(failure -> LOG.error("A notification was lost", failure));
        }
    }

    private void publishNext() {
        try {
            var event = queue.take();
            outlets.notifications().putNotification(notification(event));
            if (event instanceof PceEvent.AboutLsp about) {
                LspNotifications.warning(about).filter(line -> outlets.logsAlarms() && log.allows())
                    .ifPresent(line -> LOG.warn("SessionTimer: {}", line));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Notification<?> notification(PceEvent event) {
        if (event instanceof PceEvent.AboutLsp about) {
            return LspNotifications.of(about);
        }
        if (event instanceof PceEvent.CircuitChanged change) {
            return CircuitEntries.notification(change);
        }
        if (event instanceof PceEvent.SessionChanged session) {
            return notification(session);
        }
        return event instanceof PceEvent.LocalOverload overload ? notification(overload)
            : notification((PceEvent.PeerOverload) event);
    }

    private Notification<?> notification(PceEvent.SessionChanged event) {
        var peer = YangValues.address(event.peer());
        return event.up()
            ? new PcepSessionUpBuilder().setPeerAddr(peer).setSessionInitiator(Initiator.Remote)
                .setState(SessState.SessionUp).setStateLastChange(uptime.at(event.at())).build()
            : new PcepSessionDownBuilder().setPeerAddr(peer).setSessionInitiator(Initiator.Remote)
                .setState(SessState.SessionUp).setStateLastChange(uptime.at(event.at())).build();
    }

    private Notification<?> notification(PceEvent.LocalOverload event) {
        var peer = YangValues.address(event.peer());
        return event.begins()
            ? new PcepSessionLocalOverloadBuilder().setPeerAddr(peer).setSessionInitiator(Initiator.Remote)
                .setOverloaded(true).setOverloadedTimestamp(uptime.at(event.at())).build()
            : new PcepSessionLocalOverloadClearBuilder().setPeerAddr(peer).setOverloaded(false)
                .setOverloadedClearTimestamp(uptime.at(event.at())).build();
    }

    private Notification<?> notification(PceEvent.PeerOverload event) {
        var peer = YangValues.address(event.peer());
        return event.begins()
            ? new PcepSessionPeerOverloadBuilder().setPeerAddr(peer).setSessionInitiator(Initiator.Remote)
                .setPeerOverloaded(true).setPeerOverloadedTimestamp(uptime.at(event.at()))
                .setPeerOverloadTime(event.duration().map(time -> Uint32.valueOf(time.toSeconds())).orElse(null))
                .build()
            : new PcepSessionPeerOverloadClearBuilder().setPeerAddr(peer).setPeerOverloaded(false)
                .setPeerOverloadedClearTimestamp(uptime.at(event.at())).build();
    }

    @Override
    public void close() {
        thread.interrupt();
        Uninterruptibles.joinUninterruptibly(thread, 10, TimeUnit.SECONDS);
    }
}
