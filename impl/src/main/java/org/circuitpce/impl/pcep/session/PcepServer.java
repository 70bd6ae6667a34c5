/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.DefaultEventExecutor;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.circuitpce.api.object.Close;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.BackOff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for routers on the configured addresses, and tries again where it cannot. */
public final class PcepServer implements AutoCloseable {
    public static final int PORT = 4189;

    private static final Logger LOG = LoggerFactory.getLogger(PcepServer.class);
    private static final int BACKLOG = 4096;
    /** Bounds what is decoded after a session has been told to stop reading. */
    private static final int MAX_READ = 16 << 10;

    private final EventLoopGroup network = Sockets.newLoops(new DefaultThreadFactory("circuit-pce-network"));
    /** Owns the listeners; binding blocks, which a network thread must not. */
    private final DefaultEventExecutor control = new DefaultEventExecutor(new DefaultThreadFactory("circuit-pce-bind"));
    private final Map<InetAddress, Channel> listeners = new HashMap<>();
    private final SessionTable table;
    private final int port;
    private final Consumer<Status> statusListener;
    private Future<?> retry = CompletableFuture.completedFuture(null);

    public PcepServer(int port, Supplier<Registry> registry, SessionListener sessions, Callers callers,
            Consumer<Status> onStatus) {
        this.port = port;
        table = new SessionTable(registry, sessions, callers);
        statusListener = onStatus;
        control.scheduleWithFixedDelay(() -> callers.publish(Instant.now()), 1, 1, TimeUnit.SECONDS);
    }

    /** Listens on exactly these addresses from now on. Sessions on other addresses end. */
    public void configure(List<InetAddress> addresses, SessionSettings settings, BackOff backOff) {
        control.execute(() -> {
            retry.cancel(false);
            if (!settings.access().md5Keys().equals(table.settings().access().md5Keys())) {
                // A listener keeps the keys that it began with, so each connection is known to be signed or not.
                closeListenersBut(List.of());
            }
            table.configure(settings);
            listen(Sockets.withoutCovered(addresses), backOff, 1);
        });
    }

    private void listen(List<InetAddress> addresses, BackOff backOff, int attempt) {
        closeAllBut(addresses);
        var problems = new ArrayList<String>();
        for (InetAddress address : addresses) {
            if (!listeners.containsKey(address)) {
                var bound = bootstrap(address).bind(address, port).awaitUninterruptibly();
                if (bound.isSuccess()) {
                    LOG.info("Listening for PCEP on {} port {}", Addresses.text(address), port);
                    listeners.put(address, bound.channel());
                } else {
                    problems.add("entity/addr: cannot listen on " + Addresses.text(address) + " port " + port + ": "
                        + bound.cause().getMessage() + "; trying again");
                }
            }
        }
        if (!problems.isEmpty()) {
            LOG.error("PCEP is not available everywhere: {}", problems);
            retry = control.schedule(() -> listen(addresses, backOff, attempt + 1), backOff.after(attempt).toMillis(),
                TimeUnit.MILLISECONDS);
        }
        statusListener.accept(new Status(!listeners.isEmpty(), problems));
    }

    private void closeListenersBut(List<InetAddress> addresses) {
        for (InetAddress address : List.copyOf(listeners.keySet())) {
            if (!addresses.contains(address)) {
                listeners.remove(address).close().awaitUninterruptibly();
            }
        }
    }

    private void closeAllBut(List<InetAddress> addresses) {
        closeListenersBut(addresses);
        for (PcepSession session : table.all()) {
            if (addresses.stream().noneMatch(address -> Sockets.covers(address, session.localAddress()))) {
                session.close(Close.UNSTATED, "the PCE no longer listens there");
            }
        }
    }

    private ServerBootstrap bootstrap(InetAddress address) {
        var keys = table.settings().access().md5Keys();
        ChannelFactory<ServerChannel> sockets = () -> Sockets.newListener(address, keys);
        return new ServerBootstrap().group(network).channelFactory(sockets)
            .option(ChannelOption.SO_REUSEADDR, true).option(ChannelOption.SO_BACKLOG, BACKLOG)
            .childOption(ChannelOption.TCP_NODELAY, true).childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(ChannelOption.RCVBUF_ALLOCATOR, new AdaptiveRecvByteBufAllocator(256, 2048, MAX_READ))
            .childHandler(new ChannelInitializer<SocketChannel>() {
                @Override
                protected void initChannel(SocketChannel channel) {
                    var peer = channel.remoteAddress().getAddress();
                    table.attach(channel, peer, Optional.ofNullable(keys.get(peer)));
                }
            });
    }

    @Override
    public void close() {
        control.submit(() -> {
            retry.cancel(false);
            closeAllBut(List.of());
        }).awaitUninterruptibly();
        control.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
        // Lets the Close messages out: shutting a loop down closes its channels at once.
        network.forEach(loop -> loop.submit(() -> true).awaitUninterruptibly());
        network.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    /** Whether any port is open, and why others are not. */
    public record Status(boolean listening, List<String> problems) {
        public Status {
            problems = List.copyOf(problems);
        }
    }
}
