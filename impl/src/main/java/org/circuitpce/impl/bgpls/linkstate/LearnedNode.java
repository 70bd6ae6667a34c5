/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.NodeIgp;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.Srgb;

/**
 * A router, from all that it advertises in all its instances and areas.
 *
 * @param key of its first instance
 * @param areaPeers empty once it is withdrawn
 */
public record LearnedNode(IgpNode key, Identity identity, boolean overload, Depths depths, LearnedFrom learnedFrom,
        Set<AreaPeer> areaPeers) {
    public boolean isUp() {
        return learnedFrom.peer().isPresent();
    }

    LearnedNode withdrawn() {
        return new LearnedNode(key, identity, overload, depths, LearnedFrom.NOBODY, Set.of());
    }

    /**
     * All by which it is found and named.
     *
     * @param routerIds in the order in which they are preferred
     */
    public record Identity(Optional<String> name, List<InetAddress> routerIds, List<Loopback> loopbacks, Srgb srgb,
        Srgb srlb,
            List<EndSid> endSids, List<Host> hosts, NodeIgp igp) {
        /** Every address and SID that another router may have too. */
        public Stream<InetAddress> claims() {
            return Stream.of(routerIds.stream(), loopbacks.stream().map(Loopback::address),
                endSids.stream().map(EndSid::sid)).flatMap(Function.identity()).distinct();
        }
    }

    /** A host prefix of its own. One that does not name the router is an anycast address, whoever else has it. */
    public record Loopback(InetAddress address, OptionalInt index, boolean namesNode) {
    }

    public record EndSid(InetAddress sid, SidFormat format) {
    }

    /** A host prefix with neither a SID nor the node flag, which may be another router's that it passes on. */
    public record Host(InetAddress address, boolean inLevelOne) {
    }
}
