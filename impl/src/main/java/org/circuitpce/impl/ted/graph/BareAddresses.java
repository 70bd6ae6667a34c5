/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.LearnedNode;

/** Gives the host prefixes that come without a SID or the node flag to the one router that has each. */
final class BareAddresses {
    private BareAddresses() {
    }

    /**
     * Finds their owners. A border router passes those of level 1 into level 2 unmarked, so level 1 goes first.
     *
     * @param taken whether a router has the address in a surer way
     */
    static Map<InetAddress, IgpNode> owners(List<LearnedNode> nodes, Predicate<InetAddress> taken) {
        var claims = new HashMap<InetAddress, Claim>();
        for (LearnedNode node : nodes) {
            node.identity().hosts().stream().filter(host -> !taken.test(host.address()))
                .forEach(host -> claims.merge(host.address(),
                    new Claim(Optional.of(node.key()), (node.isUp() ? 2 : 0) + (host.inLevelOne() ? 1 : 0)),
                    Claim::against));
        }
        var owners = new HashMap<InetAddress, IgpNode>();
        claims.forEach((address, claim) -> claim.owner.ifPresent(owner -> owners.put(address, owner)));
        return owners;
    }

    private record Claim(Optional<IgpNode> owner, int strength) {
        Claim against(Claim other) {
            return strength == other.strength ? new Claim(Optional.empty(), strength)
                : strength > other.strength ? this : other;
        }
    }
}
