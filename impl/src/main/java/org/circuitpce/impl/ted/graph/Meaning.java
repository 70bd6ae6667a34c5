/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.net.InetAddress;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;

/**
 * What a name stands for. It is stored.
 *
 * @param igpId by which BGP-LS knows it, if it has told of it
 * @param address one that the node had to itself
 */
public record Meaning(Optional<String> igpId, Optional<InetAddress> address, Set<AreaPeer> areaPeers) {
    public Meaning {
        areaPeers = Set.copyOf(areaPeers);
    }
}
