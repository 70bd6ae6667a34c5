/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Set;

/**
 * How much of the network a snapshot is known to hold.
 *
 * @param awaitsPeers whether a node that it lacks may be one that a peer has yet to advertise
 * @param expectsMore whether more is likely to come: an earlier run knew more, or the peers have had little time
 * @param partlyLearned the nodes that it has, and that are in another area too which it does not have
 * @param inAwaitedDomain those of them that are in another IGP domain too, of which it has nothing
 * @param goneNodes the nodes that it lacks and no peer is going to advertise; likewise links, and the nodes' addresses
 */
public record Coverage(boolean awaitsPeers, boolean expectsMore, Set<String> partlyLearned,
        Set<String> inAwaitedDomain, Set<String> goneNodes, Set<String> goneLinks, Set<InetAddress> goneAddresses) {
    public static final Coverage WHOLE = new Coverage(false, false, Set.of(), Set.of(), Set.of(), Set.of(), Set.of());

    public Coverage {
        partlyLearned = Set.copyOf(partlyLearned);
        inAwaitedDomain = Set.copyOf(inAwaitedDomain);
        goneNodes = Set.copyOf(goneNodes);
        goneLinks = Set.copyOf(goneLinks);
        goneAddresses = Set.copyOf(goneAddresses);
    }
}
