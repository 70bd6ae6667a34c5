/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.input.LspGroups;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.SetupKind;

/** A PCE's end of one simulated router's line, with a clock of its own. */
final class Bench {
    static final InetAddress HEAD = InetAddresses.forString("192.0.2.1");
    static final InetAddress OTHER_ADDRESS = InetAddresses.forString("192.0.2.101");
    static final InetAddress TAIL = InetAddresses.forString("192.0.2.9");

    final List<RouterEvent> events = new ArrayList<>();

    final SimulatedRouter router;
    private EmbeddedChannel line;
    private long lastSrpId;

    Bench(RouterProfile profile, String... lsps) {
        router = new SimulatedRouter(List.of(HEAD, OTHER_ADDRESS), profile, Stream.of(lsps).map(name ->
            new LspPlan(name, HEAD, TAIL, LspStyle.PLAIN, 8000, SetupKind.SR_MPLS, LspGroups.NONE)).toList(),
            events::add);
    }

    /** Opens a session, and returns all that the router says in it at once. */
    List<Seen> connect() {
        line = new EmbeddedChannel();
        line.freezeTime();
        router.attach(line);
        line.pipeline().fireChannelActive();
        send(Wire.fullOpen(0, 1, 2, 4, 5, 6, 8, 65_505) + Wire.KEEPALIVE_MESSAGE);
        return pass(Duration.ZERO);
    }

    boolean isConnected() {
        return line.isActive();
    }

    void selectPaths(Adjacencies network, Set<Integer> cutSids) {
        router.selectPaths(new PathSelection(Forwarding.of(network, List.of(router)), cutSids));
        line.pipeline().fireUserEventTriggered(RouterSession.Order.SELECT_PATHS);
    }

    void send(String hex) {
        line.writeInbound(Unpooled.wrappedBuffer(Wire.bytes(hex)));
    }

    /** Returns the SRP-ID. */
    long update(int plspId, int label) {
        send(Wire.message(Wire.PCUPD, Wire.srp(++lastSrpId) + Wire.object(32, Wire.u32(plspId << 12 | 9))
            + Wire.object(7, Wire.labels(List.of(label)))));
        return lastSrpId;
    }

    /** What the router says in that time, but for keepalives. */
    List<Seen> pass(Duration time) {
        for (long left = time.toMillis(); left >= 0; left -= 250) {
            line.runPendingTasks();
            line.advanceTimeBy(Math.min(left, 250), TimeUnit.MILLISECONDS);
        }
        var said = new ArrayList<Seen>();
        for (ByteBuf bytes = line.readOutbound(); bytes != null; bytes = line.readOutbound()) {
            said.add(new Seen(ByteBufUtil.hexDump(bytes)));
            bytes.release();
        }
        said.removeIf(message -> message.type() == Wire.KEEPALIVE);
        return said;
    }
}
