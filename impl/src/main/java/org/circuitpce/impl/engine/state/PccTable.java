/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.ted.TeTopology;

/** The routers, by the address that they call from. */
public final class PccTable {
    private final Map<InetAddress, Pcc> pccs = new LinkedHashMap<>();
    private final Map<InetAddress, PeerState> shown = new HashMap<>();
    private final Timers timers;
    private final StateSink sink;
    private final Ted ted;

    public PccTable(Timers timers, StateSink sink, Ted ted) {
        this.timers = timers;
        this.sink = sink;
        this.ted = ted;
    }

    public Pcc at(InetAddress address) {
        return pccs.computeIfAbsent(address, key -> new Pcc(address, timers.now()));
    }

    public Collection<Pcc> all() {
        return Collections.unmodifiableCollection(pccs.values());
    }

    /** Whether a session comes from an address, or did until lately. */
    public boolean knows(InetAddress address) {
        return pccs.containsKey(address);
    }

    public Optional<PccSession> session(InetAddress address) {
        return Optional.ofNullable(pccs.get(address)).flatMap(Pcc::session);
    }

    /** The session from an address, once it has told all that it has. */
    public Optional<PccSession> settledAt(InetAddress address) {
        return session(address).filter(session -> session.hasReached(PccSession.Stage.SETTLED) && !session.isOver());
    }

    /** The same from any address of a node. */
    public Optional<PccSession> settledAt(String nodeId) {
        var topology = ted.topology();
        int node = topology.nodeNamed(nodeId);
        return node == TeTopology.NONE ? Optional.empty() : Stream.concat(topology.node(node).addresses().stream(),
                Arrays.stream(topology.outgoing(node)).mapToObj(topology::link)
                    .flatMap(link -> Stream.concat(link.localAddress().stream(), link.sr().localIpv6().stream()))
                    .filter(address -> topology.nodeAt(address) == node))
            .flatMap(address -> settledAt(address).stream()).findFirst();
    }

    public void show(InetAddress address) {
        var state = at(address).snapshot();
        if (!state.equals(shown.put(address, state))) {
            sink.peerChanged(state);
        }
    }

    public void remove(InetAddress address) {
        pccs.remove(address);
        shown.remove(address);
        sink.peerRemoved(address);
    }
}
