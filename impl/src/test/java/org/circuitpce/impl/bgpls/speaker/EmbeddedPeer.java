/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.Comparators;
import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.wire.Bgp;

/** A real peer with its sessions, on channels and a clock that a test controls. */
public final class EmbeddedPeer implements BgpPeer.Surroundings {
    static final BgpSettings.Local LOCAL = new BgpSettings.Local(65_000, InetAddresses.forString("192.0.2.200"), 90);

    final BgpPeer peer;
    final List<EmbeddedChannel> calls = new ArrayList<>();
    BgpSettings.Intake intake = BgpSettings.Intake.DEFAULT;
    boolean reachable = true;
    boolean answers = true;

    private final List<EmbeddedChannel> channels = new ArrayList<>();
    private final TableListener tables;
    private final AtomicLong clock;
    private EmbeddedChannel last;

    /** One that waits to be called. */
    public EmbeddedPeer(InetAddress address, TableListener tables) {
        this(address, tables, new AtomicLong());
    }

    /** Time that passes for it is added to the clock, which it may share with others. */
    public EmbeddedPeer(InetAddress address, TableListener tables, AtomicLong clock) {
        this(LOCAL, settings(address, 65_000, true), tables, clock);
    }

    EmbeddedPeer(BgpSettings.Local local, BgpSettings.PeerSettings settings, TableListener tables) {
        this(local, settings, tables, new AtomicLong());
    }

    private EmbeddedPeer(BgpSettings.Local local, BgpSettings.PeerSettings settings, TableListener tables,
            AtomicLong clock) {
        this.tables = tables;
        this.clock = clock;
        peer = new BgpPeer(local, settings, channel().eventLoop(), this);
        peer.start();
        pass(Duration.ZERO);
    }

    static BgpSettings.PeerSettings settings(InetAddress address, long as, boolean passive) {
        return new BgpSettings.PeerSettings(address, as, BgpSettings.PORT, passive, Optional.empty(), Optional.empty(),
            false);
    }

    private EmbeddedChannel channel() {
        last = new EmbeddedChannel();
        last.freezeTime();
        channels.add(last);
        return last;
    }

    /** The peer calls. */
    public EmbeddedChannel call() {
        var channel = channel();
        peer.accept(channel);
        return channel;
    }

    public EmbeddedPeer establish(String moreCapabilities) {
        say(call(), Bgp.open("192.0.2.1", moreCapabilities) + Bgp.KEEPALIVE);
        heard(last);
        return this;
    }

    /** On the newest connection, like the next two. */
    public EmbeddedPeer say(String hex) {
        say(last, hex);
        return this;
    }

    static void say(EmbeddedChannel channel, String hex) {
        if (channel.isOpen()) {
            channel.writeInbound(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex)));
        }
    }

    public void hangUp() {
        last.close();
    }

    public EmbeddedPeer hangUpIfConnected() {
        channels.stream().skip(1).toList().forEach(EmbeddedChannel::close);
        return this;
    }

    public boolean isOpen() {
        return last.isOpen();
    }

    EmbeddedChannel last() {
        return last;
    }

    /** What the PCE has sent since the last call. */
    static String heard(EmbeddedChannel channel) {
        var hex = new StringBuilder();
        for (ByteBuf sent = channel.readOutbound(); sent != null; sent = channel.readOutbound()) {
            hex.append(ByteBufUtil.hexDump(sent));
            sent.release();
        }
        return hex.toString();
    }

    public EmbeddedPeer pass(Duration time) {
        // In steps, since one timer sets the next.
        var left = time;
        do {
            var step = Comparators.min(left, Duration.ofSeconds(1));
            left = left.minus(step);
            clock.addAndGet(step.toNanos());
            channels.subList(1, channels.size()).removeIf(channel -> !channel.isOpen());
            for (EmbeddedChannel channel : List.copyOf(channels)) {
                channel.advanceTimeBy(step.toNanos(), TimeUnit.NANOSECONDS);
                channel.runPendingTasks();
            }
        } while (!left.isZero());
        return this;
    }

    @Override
    public BgpSettings.Intake intake() {
        return intake;
    }

    @Override
    public TableListener tables() {
        return tables;
    }

    @Override
    public long nanoTime() {
        return clock.get();
    }

    @Override
    public ChannelFuture dial(BgpSettings.PeerSettings settings) {
        var channel = channel();
        calls.add(channel);
        if (!answers) {
            return channel.newPromise();
        }
        return reachable ? channel.newSucceededFuture() : channel.newFailedFuture(new IOException("refused"));
    }

    @Override
    public void changed() {
        // The tests ask the peer itself.
    }
}
