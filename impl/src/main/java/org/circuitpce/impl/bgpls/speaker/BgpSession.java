/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection, from our OPEN to its end (RFC 4271, section 8). */
final class BgpSession extends SimpleChannelInboundHandler<BgpMessage> {
    private static final Logger LOG = LoggerFactory.getLogger(BgpSession.class);
    private static final Duration OPEN_WAIT = Duration.ofMinutes(4);
    private static final Duration RATE_PERIOD = Duration.ofSeconds(1);
    private static final int MIN_HOLD_TIME = 3;

    private final BgpPeer peer;
    private final Channel channel;
    private final boolean outgoing;
    private final SessionTimer hold;
    private final SessionTimer keepalive;
    private final SessionTimer ratePeriod;
    private SessionState state = SessionState.OPEN_SENT;
    private Optional<BgpMessage.Opening> theirs = Optional.empty();
    private Optional<AdjRibIn> table = Optional.empty();
    private Duration holdTime = OPEN_WAIT;
    private boolean heard;
    /** For how long the peer had been silent when the session ended, if that is why it ended. */
    private Duration silence = Duration.ZERO;
    private int messagesInPeriod;

    BgpSession(BgpPeer peer, Channel channel, boolean outgoing) {
        this.peer = peer;
        this.channel = channel;
        this.outgoing = outgoing;
        hold = new SessionTimer(channel.eventLoop(), this::holdTimerExpired);
        keepalive = new SessionTimer(channel.eventLoop(), this::keepAlive);
        ratePeriod = new SessionTimer(channel.eventLoop(), this::beginRatePeriod);
    }

    void start() {
        var local = peer.local();
        channel.pipeline().addLast(new BgpDecoder(local.as()), this);
        channel.writeAndFlush(BgpWriter.open(local.as(), local.holdTime(), local.identifier()));
        hold.set(holdTime);
    }

    SessionState state() {
        return state;
    }

    boolean isOutgoing() {
        return outgoing;
    }

    InetAddress localAddress() {
        return ((InetSocketAddress) channel.localAddress()).getAddress();
    }

    Optional<BgpMessage.Opening> theirs() {
        return theirs;
    }

    Duration holdTime() {
        return holdTime;
    }

    Optional<AdjRibIn> table() {
        return table;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, BgpMessage message) {
        if (state == SessionState.IDLE) {
            return;
        }
        count();
        if (message instanceof BgpMessage.Unreadable unreadable) {
            close(unreadable.answer(), unreadable.reason());
        } else if (message instanceof BgpMessage.Notification notification) {
            drop("it sent the notification " + notification);
        } else if (state == SessionState.OPEN_SENT && message instanceof BgpMessage.Opening opening) {
            objection(opening).ifPresentOrElse(wrong -> close(wrong.answer(), wrong.reason()), () -> confirm(opening));
        } else if (state == SessionState.OPEN_CONFIRM && message instanceof BgpMessage.Keepalive) {
            establish();
        } else if (state != SessionState.ESTABLISHED || message instanceof BgpMessage.Opening) {
            unexpected(message);
        } else if (message instanceof BgpMessage.Update update) {
            take(update);
        }
        heard |= !(message instanceof BgpMessage.RouteRefresh);
    }

    /** Timers are set once for all the messages of a read. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (state != SessionState.IDLE && channel.config().isAutoRead()) {
            resume();
        }
    }

    private void resume() {
        if (heard && holdTime.isZero()) {
            hold.cancel();
        } else if (heard) {
            hold.set(holdTime);
        }
        heard = false;
        table.ifPresent(AdjRibIn::paused);
    }

    private void count() {
        ratePeriod.setUnlessRunning(RATE_PERIOD);
        if (++messagesInPeriod >= peer.intake().maxMessageRate() && channel.config().isAutoRead()) {
            channel.config().setAutoRead(false);
            table.ifPresent(AdjRibIn::throttled);
            peer.throttled();
        }
    }

    /** What one read held beyond the limit counts against the next period. */
    private void beginRatePeriod() {
        messagesInPeriod = Math.max(0, messagesInPeriod - peer.intake().maxMessageRate());
        if (messagesInPeriod >= peer.intake().maxMessageRate()) {
            ratePeriod.set(RATE_PERIOD);
            if (!holdTime.isZero()) {
                hold.set(holdTime);
            }
        } else if (!channel.config().isAutoRead()) {
            resume();
            channel.config().setAutoRead(true);
        }
    }

    // RFC 4271, section 6.2, and RFC 6286
    private Optional<BgpMessage.Unreadable> objection(BgpMessage.Opening opening) {
        var local = peer.local();
        if (opening.as() != peer.settings().as()) {
            return Optional.of(BgpError.BAD_PEER_AS.because("it is in AS " + opening.as() + ", not in "
                + peer.settings().as()));
        }
        if (opening.identifier().isAnyLocalAddress()
                || opening.as() == local.as() && opening.identifier().equals(local.identifier())) {
            return Optional.of(BgpError.BAD_IDENTIFIER.because("its identifier is "
                + Addresses.text(opening.identifier())));
        }
        if (opening.holdTime() > 0 && opening.holdTime() < MIN_HOLD_TIME) {
            return Optional.of(BgpError.UNACCEPTABLE_HOLD_TIME.because("its hold time is " + opening.holdTime()));
        }
        return opening.linkState() ? Optional.empty() : Optional.of(BgpError.UNSUPPORTED_CAPABILITY.because(
            "it does not offer the link-state family", BgpWriter.linkStateCapability()));
    }

    private void confirm(BgpMessage.Opening opening) {
        theirs = Optional.of(opening);
        if (peer.resolveCollision(this)) {
            state = SessionState.OPEN_CONFIRM;
            holdTime = Duration.ofSeconds(Math.min(opening.holdTime(), peer.local().holdTime()));
            keepAlive();
            peer.changed();
        }
    }

    private void keepAlive() {
        // One that reads nothing must not fill the heap.
        if (channel.isWritable()) {
            channel.writeAndFlush(BgpWriter.keepalive());
        }
        if (!holdTime.isZero() && state != SessionState.IDLE) {
            keepalive.set(holdTime.dividedBy(3));
        }
    }

    private void establish() {
        state = SessionState.ESTABLISHED;
        table = Optional.of(new AdjRibIn(peer.settings().address(), channel.eventLoop(), peer::intake, peer::nanoTime,
            theirs.orElseThrow().restartTime().isPresent(), peer));
        peer.established(this);
        channel.writeAndFlush(BgpWriter.endOfRib());
    }

    private void take(BgpMessage.Update update) {
        peer.received(update);
        if (!table.orElseThrow().take(update)) {
            int limit = peer.intake().maxRoutes();
            peer.holdIdle();
            close(BgpError.TOO_MANY_ROUTES.with(ByteBufUtil.getBytes(Unpooled.buffer().writeShort(BgpMessage.AFI)
                .writeByte(BgpMessage.SAFI).writeInt(limit))), "it has more than max-routes, " + limit);
        }
    }

    // RFC 6608, section 4
    private void unexpected(BgpMessage message) {
        int type = message instanceof BgpMessage.Opening ? BgpMessage.OPEN
            : message instanceof BgpMessage.Update ? BgpMessage.UPDATE
            : message instanceof BgpMessage.Keepalive ? BgpMessage.KEEPALIVE : BgpMessage.ROUTE_REFRESH;
        var error = state == SessionState.OPEN_SENT ? BgpError.UNEXPECTED_IN_OPEN_SENT
            : state == SessionState.OPEN_CONFIRM ? BgpError.UNEXPECTED_IN_OPEN_CONFIRM
            : BgpError.UNEXPECTED_IN_ESTABLISHED;
        close(error.with((byte) type), "it sent a message of type " + type + " in " + EnumNames.of(state));
    }

    private void holdTimerExpired() {
        silence = holdTime;
        close(BgpError.HOLD_TIMER_EXPIRED.with(), "it was silent for " + holdTime.toSeconds() + " s");
    }

    void close(BgpMessage.Notification notification, String reason) {
        if (state != SessionState.IDLE) {
            channel.writeAndFlush(BgpWriter.notification(notification));
            drop(reason + "; it was sent " + notification);
        }
    }

    /** Closes the connection without a NOTIFICATION. */
    void drop(String reason) {
        if (state != SessionState.IDLE) {
            final boolean wasUp = state == SessionState.ESTABLISHED;
            state = SessionState.IDLE;
            List.of(hold, keepalive, ratePeriod).forEach(SessionTimer::cancel);
            table.ifPresent(routes -> routes.close(silence));
            peer.ended(this, wasUp, reason);
            channel.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        drop("it closed the connection");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            drop("the connection failed: " + cause.getMessage());
        } else {
            LOG.error("The BGP session with {} has failed", peer, cause);
            close(BgpError.OUT_OF_RESOURCES.with(), BgpPeer.OWN_FAULT);
        }
    }
}
