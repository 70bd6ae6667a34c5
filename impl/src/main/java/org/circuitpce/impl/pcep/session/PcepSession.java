/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLException;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Close;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.codec.Decoded;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.RateWindow;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The session machine of RFC 5440. All its state belongs to the channel's thread. */
final class PcepSession extends SimpleChannelInboundHandler<Decoded> implements Router {
    private static final Logger LOG = LoggerFactory.getLogger(PcepSession.class);
    /** How long a second connection waits for the first to turn out dead. */
    private static final Duration TAKE_OVER_WAIT = Duration.ofMillis(100);
    private static final int TAKE_OVER_TRIES = 10;
    /** Before our Open a router has only its own to send. */
    private static final int MAX_EARLY = 2;
    private static final Future<?> NO_TIMER = CompletableFuture.completedFuture(null);

    private final Connection connection;
    private final Credentials credentials;
    private final SessionTable table;
    private final SessionListener listener;
    private final RateWindow unknownMessages = new RateWindow(Duration.ofMinutes(1));
    private final RateWindow unknownRequests = new RateWindow(Duration.ofMinutes(1));
    private Optional<Handshake> handshake = Optional.empty();
    /** What was read already while an earlier session still had the address. */
    private final List<Decoded> early = new ArrayList<>(0);
    private UnaryOperator<PcepMessage> arrangement = UnaryOperator.identity();
    private boolean owner;
    private boolean up;
    private boolean heard;
    private Duration deadTime = Duration.ZERO;
    /** OpenWait, KeepWait or the dead timer, whichever the state has. */
    private Future<?> stateTimer = NO_TIMER;
    private Optional<Keepalives.Beat> keepalives = Optional.empty();

    PcepSession(Connection connection, Credentials credentials, SessionTable table, SessionListener listener) {
        super(Decoded.class);
        this.credentials = credentials;
        this.connection = connection;
        this.table = table;
        this.listener = listener;
    }

    @Override
    public InetAddress address() {
        return connection.peer();
    }

    @Override
    public InetAddress localAddress() {
        return channel().localAddress() instanceof InetSocketAddress local ? local.getAddress()
            : InetAddress.getLoopbackAddress();
    }

    @Override
    public Credentials credentials() {
        return credentials;
    }

    @Override
    public Counters counters() {
        return connection.counters();
    }

    @Override
    public boolean isHeldBack() {
        return connection.hasUnprocessed();
    }

    @Override
    public void send(PcepMessage message) {
        execute(() -> connection.write(arrangement.apply(message)));
    }

    @Override
    public void close(int reason, String why) {
        execute(() -> closeNow(reason, why));
    }

    @Override
    public void unknownRequest() {
        execute(() -> {
            if (reaches(unknownRequests, table.settings().maxUnknownRequests())) {
                closeNow(Close.UNKNOWN_REQUESTS, "too many unknown requests");
            }
        });
    }

    Channel channel() {
        return connection.channel();
    }

    void begin() {
        claimAddress(0);
    }

    private void claimAddress(int tries) {
        var earlier = table.claim(this);
        if (earlier.isEmpty()) {
            owner = true;
            var started = table.handshake(address(), credentials, connection::write);
            handshake = Optional.of(started);
            started.start();
            announce(started.progress());
            connection.updateReading();
            early.forEach(this::take);
            early.clear();
        } else if (tries == TAKE_OVER_TRIES) {
            refuse(PcepError.SECOND_SESSION, "it already has a session");
        } else {
            if (tries == 0) {
                // A router that has restarted answers this with a reset, which frees its address.
                earlier.orElseThrow().probe();
                channel().config().setAutoRead(false);
            }
            restartStateTimer(TAKE_OVER_WAIT, () -> claimAddress(tries + 1));
        }
    }

    private void probe() {
        execute(() -> {
            if (up) {
                connection.write(PcepMessage.KEEPALIVE);
            }
        });
    }

    private void announce(Handshake.Progress progress) {
        listener.opening(this, progress);
        restartStateTimer(SessionSettings.HANDSHAKE_WAIT, () -> refuse(
            progress.keepWait() ? PcepError.KEEP_WAIT_EXPIRED : PcepError.OPEN_WAIT_EXPIRED, "it was silent"));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, Decoded decoded) {
        if (owner) {
            take(decoded);
        } else if (!connection.isEnding() && early.size() < MAX_EARLY) {
            early.add(decoded);
        }
    }

    private void take(Decoded decoded) {
        if (connection.isEnding()) {
            return;
        }
        heard = true;
        if (decoded instanceof Decoded.FramingLost lost) {
            counters().count(Counter.CORRUPT_RECEIVED);
            if (up) {
                closeNow(Close.MALFORMED_MESSAGE, lost.reason());
            } else {
                refuse(lost.wrongVersion() ? PcepError.VERSION_UNSUPPORTED : PcepError.INVALID_OPEN, lost.reason());
            }
        } else if (decoded instanceof Decoded.Message valid) {
            count(valid.message());
            if (valid.message().type() == MessageType.START_TLS) {
                refuseTls();
            } else if (up) {
                receive(valid.message(), valid.length());
            } else {
                negotiate(handshake.orElseThrow(), valid.message());
            }
        } else if (up) {
            unknownMessage();
        } else {
            refuse(PcepError.INVALID_OPEN, "a message of unknown type before the session was up");
        }
    }

    // RFC 8253, section 3.2
    private void refuseTls() {
        boolean first = !table.settings().access().tlsWanted()
            && handshake.filter(opening -> opening.progress().theirs().isEmpty()).isPresent();
        refuse(first ? PcepError.TLS_FAILED : PcepError.START_TLS_LATE, "it cannot start TLS now");
    }

    private void count(PcepMessage message) {
        switch (message.type()) {
            case KEEPALIVE -> counters().count(Counter.KEEPALIVES_RECEIVED);
            case ERROR -> counters().count(Counter.ERRORS_RECEIVED);
            case NOTIFICATION -> counters().count(Counter.NOTIFICATIONS_RECEIVED);
            default -> LOG.trace("From {}: {}", address(), message);
        }
        if (message.first(MalformedObject.class).isPresent()) {
            counters().count(Counter.CORRUPT_RECEIVED);
        }
    }

    private void negotiate(Handshake opening, PcepMessage message) {
        var before = opening.progress();
        var failure = opening.receive(message);
        if (failure.isPresent()) {
            var why = failure.orElseThrow().why();
            failure.orElseThrow().answer().ifPresentOrElse(error -> refuse(error, why), () -> end(why));
            return;
        }
        var result = opening.result();
        if (result.isPresent()) {
            establish(result.orElseThrow());
        } else if (!opening.progress().equals(before)) {
            announce(opening.progress());
        }
    }

    private void establish(Negotiated negotiated) {
        up = true;
        arrangement = negotiated.dialects()::arrange;
        connection.markUp();
        handshake = Optional.empty();
        stateTimer.cancel(false);
        // RFC 5440, section 7.3: the timer is the longest silence, so there must be room for a pause of the JVM.
        long interval = TimeUnit.SECONDS.toMillis(negotiated.ours().keepalive()) * 2 / 3;
        if (interval > 0) {
            keepalives = Optional.of(table.keepalives(channel().eventLoop()).start(Duration.ofMillis(interval),
                () -> connection.write(PcepMessage.KEEPALIVE)));
        }
        deadTime = Duration.ofSeconds(negotiated.theirs().keepalive() == 0 ? 0 : negotiated.theirs().deadTimer());
        LOG.info("Session with {} is up", Addresses.text(address()));
        listener.established(this, negotiated);
    }

    private void receive(PcepMessage message, int length) {
        switch (message.type()) {
            case KEEPALIVE -> LOG.trace("Keepalive from {}", address());
            case CLOSE -> end("it sent Close, reason " + message.first(Close.class).map(Close::reason).orElse(0));
            case REPORT, REQUEST, ERROR, NOTIFICATION -> listener.received(this, message, connection.admit(length));
            default -> unknownMessage();
        }
    }

    // RFC 5440, section 6.9
    private void unknownMessage() {
        counters().count(Counter.UNKNOWN_RECEIVED);
        connection.write(PcepMessage.error(PcepError.CAPABILITY_UNSUPPORTED));
        if (reaches(unknownMessages, table.settings().maxUnknownMessages())) {
            closeNow(Close.UNKNOWN_MESSAGES, "too many unknown messages");
        }
    }

    private static boolean reaches(RateWindow window, long limit) {
        return limit > 0 && !window.admit(Instant.now(), limit - 1);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext ctx) {
        if (heard && up && !deadTime.isZero()) {
            restartStateTimer(deadTime, this::deadTimerExpired);
        }
        heard = false;
        table.keepalives(channel().eventLoop()).sendDue();
    }

    private void deadTimerExpired() {
        if (connection.waitingForEngine()) {
            restartStateTimer(deadTime, this::deadTimerExpired);
        } else {
            closeNow(Close.DEAD_TIMER, "its dead timer expired");
        }
    }

    private void restartStateTimer(Duration delay, Runnable task) {
        stateTimer.cancel(false);
        stateTimer = connection.after(delay, task);
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext ctx) {
        connection.updateReading();
    }

    @Override
    public void channelInactive(ChannelHandlerContext ctx) {
        end("the connection was closed");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        if (cause instanceof IOException || cause.getCause() instanceof SSLException) {
            end(cause.toString());
        } else {
            LOG.error("A message from {} could not be handled", Addresses.text(address()), cause);
            closeNow(Close.MALFORMED_MESSAGE, "a message could not be handled");
        }
    }

    private void refuse(PcepError error, String why) {
        connection.write(PcepMessage.error(error));
        end(why + " (PCErr " + error + ")");
    }

    private void closeNow(int reason, String why) {
        connection.write(PcepMessage.of(MessageType.CLOSE, new Close(reason, Tlvs.NONE)));
        end(why);
    }

    private void end(String why) {
        if (connection.isEnding()) {
            return;
        }
        LOG.info("Connection from {} ends: {}", Addresses.text(address()), why);
        stateTimer.cancel(false);
        keepalives.ifPresent(Keepalives.Beat::stop);
        up = false;
        if (owner) {
            owner = false;
            listener.ended(this);
            table.release(this);
        }
        connection.end();
    }

    private void execute(Runnable task) {
        if (channel().isActive()) {
            channel().eventLoop().execute(task);
        }
    }
}
