/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.collect.Iterables;
import io.netty.channel.ChannelFuture;
import io.netty.util.internal.ThreadExecutorMap;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.management.event.Follower;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.NetconfSession;
import org.opendaylight.yangtools.concepts.Registration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Element;

/** A subscription with a startTime (RFC 5277, section 3.3), on a thread of its own. */
final class Replay implements Follower.Outlet, Registration {
    private static final Logger LOG = LoggerFactory.getLogger(Replay.class);

    private final Thread thread = new Thread(this::run, "circuit-pce-replay");
    private final NetconfSession session;
    private final Predicate<Element> filter;
    private final Follower follower;
    private final BooleanSupplier stopped;
    private final Runnable whenComplete;

    Replay(NetconfSession session, Predicate<Element> filter, Follower follower, BooleanSupplier stopped,
            Runnable whenComplete) {
        this.session = session;
        this.filter = filter;
        this.follower = follower;
        this.stopped = stopped;
        this.whenComplete = whenComplete;
        thread.setDaemon(true);
    }

    /** The server queues its reply before the session's event loop, on which this is called, runs another task. */
    void startAfterReply() {
        Objects.<Executor>requireNonNullElse(ThreadExecutorMap.currentExecutor(), Runnable::run).execute(thread::start);
    }

    private void run() {
        boolean complete = false;
        try {
            if (follower.run(this, stopped)) {
                // First, since the client may subscribe again as soon as it has the word.
                whenComplete.run();
                session.sendMessage(NetconfBridge.messageOf(marker("notificationComplete")));
                complete = true;
            }
        } catch (IOException e) {
            LOG.warn("Closing {}: its replay has failed", session, e);
        } catch (InterruptedException e) {
            LOG.debug("{} has left", session, e);
            Thread.currentThread().interrupt();
        } finally {
            // However it ended: a subscriber must not take silence for good news.
            if (!complete) {
                session.close();
            }
        }
    }

    @Override
    public void send(List<NotificationLog.Notice> notices) throws IOException, InterruptedException {
        var sent = new ArrayList<ChannelFuture>();
        for (var notice : notices) {
            var message = NetconfBridge.messageOf(notice);
            if (filter.test(Iterables.getLast(Elements.childrenOf(message.getDocument().getDocumentElement())))) {
                sent.add(session.sendMessage(message));
            }
        }
        for (var write : sent) {
            if (!write.await().isSuccess()) {
                throw new IOException("Cannot send", write.cause());
            }
        }
    }

    @Override
    public void caughtUp(OptionalLong id) {
        session.sendMessage(NetconfBridge.messageOf(marker("replayComplete")));
    }

    private static NotificationLog.Notice marker(String name) {
        var now = Instant.now();
        return new NotificationLog.Notice(0, now, "<notification xmlns='" + NamespaceURN.NOTIFICATION + "'><eventTime>"
            + now + "</eventTime><" + name + " xmlns='urn:ietf:params:xml:ns:netmod:notification'/></notification>",
            "");
    }

    @Override
    public void close() {
        follower.close();
        if (!thread.equals(Thread.currentThread())) {
            thread.interrupt();
        }
    }
}
