/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.EncoderException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.circuitpce.api.message.PcepMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The socket of a session: counted writes, back-pressure in both directions, and an orderly end. */
final class Connection {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    /** Reading stops while messages of this many bytes wait for the engine. */
    private static final int MAX_UNPROCESSED = 32 << 10;
    /** What a message costs besides its bytes. */
    private static final int OVERHEAD = 32;
    /** A router that leaves this much unread is given up. */
    private static final long MAX_UNSENT_BYTES = 16L << 20;
    private static final Duration LINGER = Duration.ofSeconds(2);

    private final Channel channel;
    private final InetAddress peer;
    private final Counters counters = new Counters();
    private final AtomicInteger unprocessed = new AtomicInteger();
    private final Backlog backlog;
    private final CompletableFuture<Void> upOrClosed = new CompletableFuture<>();
    private final AtomicBoolean paused = new AtomicBoolean();
    private boolean ending;

    Connection(Channel channel, InetAddress peer, Backlog backlog) {
        this.backlog = backlog;
        channel.closeFuture().addListener(closed -> upOrClosed.complete(null));
        this.channel = channel;
        this.peer = peer;
    }

    Channel channel() {
        return channel;
    }

    InetAddress peer() {
        return peer;
    }

    Counters counters() {
        return counters;
    }

    void whenUpOrClosed(Runnable task) {
        upOrClosed.thenRun(task);
    }

    void markUp() {
        upOrClosed.complete(null);
    }

    void write(PcepMessage message) {
        if (ending) {
            return;
        }
        switch (message.type()) {
            case KEEPALIVE -> counters.count(Counter.KEEPALIVES_SENT);
            case ERROR -> counters.count(Counter.ERRORS_SENT);
            case NOTIFICATION -> counters.count(Counter.NOTIFICATIONS_SENT);
            default -> LOG.trace("To {}: {}", peer, message);
        }
        channel.writeAndFlush(message).addListener(written -> {
            if (written.cause() instanceof EncoderException) {
                LOG.error("A {} message for {} could not be encoded", message.type(), peer, written.cause());
            }
        });
        if (channel.bytesBeforeWritable() > MAX_UNSENT_BYTES && channel.isActive()) {
            LOG.warn("{} does not read what it is sent; closing the connection", peer);
            channel.close();
        }
    }

    /** Counts a message as waiting for the engine, until the result is run. */
    Runnable admit(int length) {
        int size = length + OVERHEAD;
        unprocessed.addAndGet(size);
        backlog.add(size);
        if (!paused.get() && isBehind()) {
            updateReading();
        }
        return () -> {
            backlog.add(-size);
            int left = unprocessed.addAndGet(-size);
            boolean halfDone = left < MAX_UNPROCESSED / 2 && left + size >= MAX_UNPROCESSED / 2;
            if (paused.get() && (left == 0 || halfDone) && channel.isActive()) {
                channel.eventLoop().execute(this::updateReading);
            }
        };
    }

    /** Whether it is our own fault that nothing is read. */
    boolean waitingForEngine() {
        return paused.get();
    }

    boolean hasUnprocessed() {
        return unprocessed.get() > 0 || paused.get();
    }

    private boolean isBehind() {
        int waiting = unprocessed.get();
        return waiting >= MAX_UNPROCESSED || waiting > 0 && backlog.isFull();
    }

    void updateReading() {
        // Set first, so that a message that is done meanwhile asks for another look.
        paused.set(true);
        paused.set(isBehind());
        channel.config().setAutoRead(ending || !paused.get() && channel.isWritable());
    }

    boolean isEnding() {
        return ending;
    }

    /** Closes after what was written. Closing with input unread would reset the connection and lose our last words. */
    void end() {
        ending = true;
        updateReading();
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(flushed -> {
            if (channel instanceof DuplexChannel socket && flushed.isSuccess()) {
                socket.shutdownOutput();
            } else {
                channel.close();
            }
        });
        after(LINGER, channel::close);
    }

    Future<?> after(Duration delay, Runnable task) {
        return channel.eventLoop().schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
    }
}
