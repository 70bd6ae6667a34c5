/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.SocketChannel;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.circuitpce.impl.pcep.session.Secret;
import org.circuitpce.impl.pcep.session.Sockets;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.BackOff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the port open while a peer is passive, and tries again where it cannot. Its loop's thread uses it. */
final class BgpListeners {
    private static final Logger LOG = LoggerFactory.getLogger(BgpListeners.class);
    private static final BackOff RETRY = new BackOff(Duration.ofSeconds(1), Duration.ofSeconds(30));

    private final Map<InetAddress, ChannelFuture> listeners = new HashMap<>();
    private final Map<InetAddress, String> failures = new LinkedHashMap<>();
    private final EventLoop loop;
    private final BiConsumer<SocketChannel, Map<InetAddress, Secret>> acceptor;
    private final Runnable whenProblemsChange;
    private final SessionTimer retry;
    private Wanted wanted = Wanted.NOTHING;
    private int attempts;

    /** The acceptor gets each connection, and the keys that its listener had. */
    BgpListeners(EventLoop loop, BiConsumer<SocketChannel, Map<InetAddress, Secret>> acceptor,
            Runnable whenProblemsChange) {
        this.loop = loop;
        this.acceptor = acceptor;
        this.whenProblemsChange = whenProblemsChange;
        retry = new SessionTimer(loop, this::listen);
    }

    void configure(BgpSettings settings, List<InetAddress> addresses) {
        var next = settings.peers().stream().noneMatch(BgpSettings.PeerSettings::passive) ? Wanted.NOTHING
            : new Wanted(Sockets.withoutCovered(addresses), settings.port(), settings.peers().stream()
                .filter(peer -> peer.key().isPresent())
                .collect(Collectors.toMap(BgpSettings.PeerSettings::address, peer -> peer.key().orElseThrow())));
        if (!next.equals(wanted)) {
            wanted = next;
            var old = List.copyOf(listeners.values());
            listeners.clear();
            old.forEach(bound -> bound.channel().close());
            failures.clear();
            attempts = 0;
            // A socket of Java's own is not free before the loop has gone round.
            retry.set(Duration.ofMillis(old.isEmpty() ? 0 : 10));
        }
    }

    private void listen() {
        attempts++;
        for (InetAddress address : wanted.addresses()) {
            if (!listeners.containsKey(address)) {
                var bound = bootstrap(address, wanted.keys()).bind(address, wanted.port());
                listeners.put(address, bound);
                bound.addListener(done -> bound(address, bound));
            }
        }
    }

    private void bound(InetAddress address, ChannelFuture bound) {
        if (listeners.get(address) != bound) {
            return;
        }
        if (bound.isSuccess()) {
            LOG.info("Listening for BGP on {} port {}", Addresses.text(address), wanted.port());
            failures.remove(address);
        } else {
            listeners.remove(address);
            var problem = "bgp-ls/port: cannot listen on " + Addresses.text(address) + " port " + wanted.port() + ": "
                + bound.cause().getMessage() + "; passive peers cannot call there, and the others are still called";
            if (failures.put(address, problem) == null) {
                LOG.error("Trying again later: {}", problem);
            }
            retry.setUnlessRunning(RETRY.after(attempts));
        }
        whenProblemsChange.run();
    }

    private ServerBootstrap bootstrap(InetAddress address, Map<InetAddress, Secret> keys) {
        ChannelFactory<ServerChannel> sockets = () -> Sockets.newListener(address, keys);
        return new ServerBootstrap().group(loop).channelFactory(sockets).option(ChannelOption.SO_REUSEADDR, true)
            .childOption(ChannelOption.TCP_NODELAY, true).childOption(ChannelOption.SO_KEEPALIVE, true)
            .childHandler(new ChannelInitializer<SocketChannel>() {
                @Override
                protected void initChannel(SocketChannel channel) {
                    acceptor.accept(channel, keys);
                }
            });
    }

    List<String> problems() {
        return wanted.addresses().isEmpty() && !wanted.equals(Wanted.NOTHING)
            ? List.of("bgp-ls/port: listens where PCEP does, which is nowhere; passive peers cannot call")
            : List.copyOf(failures.values());
    }

    private record Wanted(List<InetAddress> addresses, int port, Map<InetAddress, Secret> keys) {
        static final Wanted NOTHING = new Wanted(List.of(), 0, Map.of());
    }
}
