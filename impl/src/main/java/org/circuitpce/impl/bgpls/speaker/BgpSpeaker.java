/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.pcep.session.Secret;
import org.circuitpce.impl.pcep.session.Sockets;

/** Keeps a session with each configured peer. Until it has one, no thread runs and no port is open. */
public final class BgpSpeaker implements AutoCloseable {
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(20);
    /** Counts change with every message, and are shown this much later. */
    private static final Duration STATUS_DELAY = Duration.ofMillis(200);

    /** Everything below belongs to its one thread. */
    private final EventLoopGroup loops = Sockets.newLoops(1, new DefaultThreadFactory("circuit-pce-bgp"));
    private final Map<InetAddress, BgpPeer> peers = new LinkedHashMap<>();
    private final SessionTimer statusDue = new SessionTimer(loops.next(), this::show);
    private final BgpListeners listeners = new BgpListeners(loops.next(), this::accept, this::changed);
    private final BgpPeer.Surroundings surroundings = new PeerSurroundings();
    private final TableListener tables;
    private final Consumer<SpeakerStatus> statusListener;
    private volatile boolean started;
    private BgpSettings settings = BgpSettings.OFF;
    private SpeakerStatus shown = SpeakerStatus.OFF;

    public BgpSpeaker(TableListener tables, Consumer<SpeakerStatus> statusListener) {
        this.tables = tables;
        this.statusListener = statusListener;
    }

    /** Sessions whose settings stay are not touched. The addresses are where to listen, if a peer is passive. */
    public void configure(BgpSettings next, List<InetAddress> addresses) {
        if (started || !next.equals(BgpSettings.OFF)) {
            started = true;
            loops.execute(() -> apply(next, addresses));
        }
    }

    private void apply(BgpSettings next, List<InetAddress> addresses) {
        settings = next;
        var wanted = Maps.uniqueIndex(next.peers(), BgpSettings.PeerSettings::address);
        Sets.difference(peers.keySet(), wanted.keySet()).immutableCopy()
            .forEach(address -> peers.remove(address).stop(BgpError.DECONFIGURED));
        wanted.forEach((address, each) -> {
            if (peers.containsKey(address)) {
                peers.get(address).configure(next.local(), each);
            } else {
                peers.put(address, new BgpPeer(next.local(), each, loops.next(), surroundings));
                peers.get(address).start();
            }
            peers.get(address).keepCalledAt(called -> addresses.stream().anyMatch(at -> Sockets.covers(at, called)));
        });
        listeners.configure(next, addresses);
        changed();
    }

    /** A connection is as good as the key that its listener had, which may have been replaced since. */
    private void accept(SocketChannel channel, Map<InetAddress, Secret> keys) {
        var address = channel.remoteAddress().getAddress();
        var peer = peers.get(address);
        if (peer != null && peer.settings().key().equals(Optional.ofNullable(keys.get(address)))) {
            peer.accept(channel);
        } else {
            channel.close();
        }
    }

    private void changed() {
        statusDue.setUnlessRunning(STATUS_DELAY);
    }

    private void show() {
        var status = new SpeakerStatus(Optional.of(settings.local()).filter(any -> !settings.equals(BgpSettings.OFF)),
            peers.values().stream().map(BgpPeer::status).toList(), Stream.concat(listeners.problems().stream(),
                peers.values().stream().flatMap(peer -> peer.problem().stream())).toList());
        if (!status.equals(shown)) {
            shown = status;
            statusListener.accept(status);
        }
    }

    @Override
    public void close() {
        if (started) {
            loops.submit(() -> {
                listeners.configure(BgpSettings.OFF, List.of());
                peers.values().forEach(peer -> peer.stop(BgpError.SHUTDOWN));
                statusDue.cancel();
            }).awaitUninterruptibly();
        }
        loops.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private final class PeerSurroundings implements BgpPeer.Surroundings {
        @Override
        public BgpSettings.Intake intake() {
            return settings.intake();
        }

        @Override
        public TableListener tables() {
            return tables;
        }

        @Override
        public long nanoTime() {
            return System.nanoTime();
        }

        @Override
        public ChannelFuture dial(BgpSettings.PeerSettings peer) {
            ChannelFactory<Channel> sockets = () -> Sockets.newCaller(peer.address(), peer.key());
            return new Bootstrap().group(loops).channelFactory(sockets).handler(new ChannelInboundHandlerAdapter())
                .option(ChannelOption.TCP_NODELAY, true).option(ChannelOption.SO_KEEPALIVE, true)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) CALL_TIMEOUT.toMillis())
                .connect(new InetSocketAddress(peer.address(), peer.port()),
                    peer.localAddress().map(address -> new InetSocketAddress(address, 0)).orElse(null));
        }

        @Override
        public void changed() {
            BgpSpeaker.this.changed();
        }
    }
}
