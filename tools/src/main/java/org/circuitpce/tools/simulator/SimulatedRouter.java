/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.pcep.codec.CodecLimits;
import org.circuitpce.impl.pcep.codec.Extensions;
import org.circuitpce.impl.pcep.codec.PcepDecoder;
import org.circuitpce.impl.pcep.codec.PcepEncoder;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.tools.input.LspPlan;

/** A head end that keeps calling its PCE. All its state belongs to one event loop. */
final class SimulatedRouter {
    static final Supplier<Registry> REGISTRY = new Extensions(BuiltInExtensions.ALL);

    private static final BackOff RECONNECT = new BackOff(Duration.ofMillis(500), Duration.ofSeconds(4));
    private static final int CONNECT_MILLIS = 3000;

    private final LspTable lsps;
    private final InetAddress address;
    private final RouterProfile profile;
    private final Consumer<RouterEvent> listener;
    private final Optional<Whims> whims;
    private final List<InetAddress> callers;
    private InetAddress caller;
    private volatile boolean connected;
    private volatile boolean hadSession;
    private volatile Optional<Channel> channel = Optional.empty();
    private Optional<PathSelection> selection = Optional.empty();
    private Optional<ByteBuf> preparedSync;
    private int sessions;
    private int calls;
    private int failures;

    /** It is known by the first of the addresses that it can call from. */
    SimulatedRouter(List<InetAddress> callers, RouterProfile profile, List<LspPlan> plans,
            Consumer<RouterEvent> listener) {
        this.callers = callers;
        address = callers.get(0);
        caller = address;
        whims = profile.rudeness().map(rudeness -> new Whims(rudeness, address));
        this.profile = profile;
        this.listener = listener;
        lsps = new LspTable(address, profile, plans, listener);
        preparedSync = profile.load().map(load -> encodeSync());
    }

    /** It takes the PCE to offer all that the router does. */
    private ByteBuf encodeSync() {
        var encoder = new EmbeddedChannel(new PcepEncoder(REGISTRY));
        var bytes = Unpooled.buffer();
        lsps.sync(negotiate(profile.open(0), profile.open(0)), message -> {
            encoder.writeOutbound(message);
            ByteBuf encoded = encoder.readOutbound();
            bytes.writeBytes(encoded);
            encoded.release();
        });
        return bytes;
    }

    void sync(Negotiated session, ChannelHandlerContext ctx) {
        preparedSync.ifPresentOrElse(ctx::write, () -> lsps.sync(session, ctx::write));
        preparedSync = Optional.empty();
    }

    void received(PcepMessage message) {
        profile.load().ifPresent(load -> load.received().accept(address, message));
    }

    Duration answerDelay() {
        return profile.load().map(RouterProfile.Load::answerDelay).orElse(Duration.ZERO);
    }

    /** Any thread may call it. */
    void removeLsps() {
        channel.ifPresent(open -> open.pipeline().fireUserEventTriggered(RouterSession.Order.REMOVE_LSPS));
    }

    void selectPaths(PathSelection how) {
        selection = Optional.of(how);
        channel.ifPresent(open -> open.pipeline().fireUserEventTriggered(RouterSession.Order.SELECT_PATHS));
    }

    Optional<PathSelection> selection() {
        return selection;
    }

    void connect(EventLoop loop, List<InetSocketAddress> pces) {
        var pce = pces.get(calls++ % pces.size());
        var attempt = new Bootstrap().group(loop).channel(NioSocketChannel.class)
            .option(ChannelOption.TCP_NODELAY, true).option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
            .handler(new ChannelInitializer<SocketChannel>() {
                @Override
                protected void initChannel(SocketChannel socket) {
                    attach(socket);
                }
            }).connect(pce, new InetSocketAddress(caller, 0));
        channel = Optional.of(attempt.channel());
        attempt.channel().closeFuture().addListener(closed -> {
            if (loop.isShuttingDown()) {
                return;
            }
            if (connected || failures == 0) {
                note(attempt.cause() == null ? "has no session; calling again"
                    : "cannot connect and keeps trying: " + attempt.cause().getMessage());
            }
            connected = false;
            failures++;
            loop.schedule(() -> connect(loop, pces),
                RECONNECT.after(1 + (failures - 1) / pces.size()).toMillis() / pces.size(), TimeUnit.MILLISECONDS);
        });
    }

    void attach(Channel connection) {
        connection.pipeline().addLast(new PcepDecoder(REGISTRY, CodecLimits.DEFAULT), new PcepEncoder(REGISTRY),
            new RouterSession(this));
    }

    Optional<Whims> whims() {
        return whims;
    }

    /** Ends the session without a Close. */
    void upset(Channel connection) {
        boolean reboots = whims.orElseThrow().reboots();
        caller = whims.orElseThrow().caller(callers);
        note((reboots ? "reboots" : "drops its session") + ", and will call from " + Addresses.text(caller));
        connection.close();
        if (reboots) {
            lsps.reboot();
        }
    }

    boolean isConnected() {
        return connected;
    }

    boolean hasHadSession() {
        return hadSession;
    }

    Negotiated negotiate(Open ours, Open theirs) {
        return Negotiated.of(ours, theirs, REGISTRY.get());
    }

    Open nextOpen() {
        return profile.open(sessions++);
    }

    Vendor vendor() {
        return profile.vendor();
    }

    InetAddress address() {
        return address;
    }

    LspTable lsps() {
        return lsps;
    }

    void connected() {
        connected = true;
        hadSession = true;
        failures = 0;
        note("has a session and reports " + lsps.size() + (lsps.size() == 1 ? " LSP" : " LSPs")
            + (vendor() == Vendor.DRAFT ? "" : ", as " + vendor().title()));
    }

    void note(String text) {
        listener.accept(new RouterEvent.Note(address, text));
    }
}
