/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import com.google.common.base.Preconditions;
import com.google.common.collect.Maps;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.InternetProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Contained;

/** Netty's epoll transport, which has TCP-MD5, or Java's own where that does not load. */
public final class Sockets {
    private Sockets() {
    }

    public static boolean canSign() {
        return Epoll.isAvailable();
    }

    static EventLoopGroup newLoops(ThreadFactory threads) {
        return newLoops(Runtime.getRuntime().availableProcessors(), threads);
    }

    public static EventLoopGroup newLoops(int count, ThreadFactory threads) {
        return canSign() ? new EpollEventLoopGroup(count, threads) : new NioEventLoopGroup(count, threads);
    }

    /** The keys are set before it listens. As an option of the bootstrap, a failure to set them would be ignored. */
    public static ServerChannel newListener(InetAddress address, Map<InetAddress, Secret> md5Keys) {
        // Without the family, Java would widen 0.0.0.0 to every IPv6 address too.
        var family = InternetProtocolFamily.of(address);
        if (!canSign()) {
            return new NioServerSocketChannel(SelectorProvider.provider(), family);
        }
        var listener = new EpollServerSocketChannel(family);
        var reachable = Maps.filterKeys(md5Keys,
            peer -> Addresses.sameFamily(peer, address) || address instanceof Inet6Address);
        Contained.run(() -> listener.config()
            .setTcpMd5Sig(Maps.transformValues(reachable, key -> key.content().toArray()))).ifPresent(failure -> {
                listener.unsafe().closeForcibly();
                throw new IllegalStateException("the kernel refuses the TCP-MD5 keys; raise net.core.optmem_max if "
                    + "there are many", failure);
            });
        return listener;
    }

    /** A socket that is yet to call this peer. It never goes without a key that it was given. */
    public static Channel newCaller(InetAddress peer, Optional<Secret> md5Key) {
        if (!canSign()) {
            Preconditions.checkState(md5Key.isEmpty(), "TCP-MD5 is not available");
            return new NioSocketChannel();
        }
        var caller = new EpollSocketChannel(InternetProtocolFamily.of(peer));
        md5Key.flatMap(key -> Contained.run(() -> caller.config().setTcpMd5Sig(Map.of(peer, key.content().toArray()))))
            .ifPresent(failure -> {
                caller.unsafe().closeForcibly();
                throw new IllegalStateException("the kernel refuses the TCP-MD5 key", failure);
            });
        return caller;
    }

    /** A wildcard cannot be bound beside the addresses that it covers. */
    public static List<InetAddress> withoutCovered(List<InetAddress> addresses) {
        return addresses.stream().filter(address -> addresses.stream()
            .noneMatch(other -> !other.equals(address) && covers(other, address))).toList();
    }

    public static boolean covers(InetAddress listening, InetAddress address) {
        return listening.equals(address)
            || listening.isAnyLocalAddress() && (listening instanceof Inet6Address || address instanceof Inet4Address);
    }
}
