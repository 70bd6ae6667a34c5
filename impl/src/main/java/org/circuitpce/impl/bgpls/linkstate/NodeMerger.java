/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.util.Addresses;

/** Makes one router of the routes that it advertises. */
final class NodeMerger {
    private NodeMerger() {
    }

    /** Absent if none of them is a node's NLRI. */
    static Optional<LearnedNode> merge(IgpNode key, List<Copy> copies) {
        var own = copies.stream().filter(copy -> copy.nlri().subject() instanceof Nlri.OfNode).toList();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        var routerIds = new LinkedHashSet<InetAddress>();
        var areaPeers = new HashSet<AreaPeer>();
        var areas = new HashSet<Area>();
        var name = Optional.<String>empty();
        var srgb = Srgb.NONE;
        var depths = Depths.NONE;
        boolean overload = false;
        for (Copy copy : own) {
            var details = (Route.NodeDetails) copy.route().details();
            areaPeers.add(new AreaPeer(copy.nlri().area().toString(), copy.learnedFrom().peer().orElseThrow()));
            name = name.or(details::name);
            srgb = srgb.isEmpty() ? details.srgb() : srgb;
            depths = depths.equals(Depths.NONE) ? details.depths() : depths;
            overload |= areas.add(copy.nlri().area()) && details.overload();
            routerIds.addAll(details.routerIds());
        }
        for (Copy copy : copies) {
            if (copy.route().details() instanceof Route.LinkDetails link) {
                routerIds.addAll(link.routerIds());
            }
        }
        if (key.igp() == Igp.OSPF_V2 && key.router() != 0) {
            routerIds.add(key.dottedId());
        }
        return Optional.of(new LearnedNode(key, new LearnedNode.Identity(name, List.copyOf(routerIds),
            loopbacks(copies), srgb, endSids(copies)), overload, depths, own.get(0).learnedFrom(),
                Set.copyOf(areaPeers)));
    }

    private static List<LearnedNode.Loopback> loopbacks(List<Copy> copies) {
        var found = new LinkedHashMap<InetAddress, LearnedNode.Loopback>();
        for (Copy copy : copies) {
            if (copy.nlri().subject() instanceof Nlri.OfPrefix prefix && prefix.isHost() && !prefix.foreign()
                    && copy.route().details() instanceof Route.PrefixDetails details && !details.leaked()
                    && AttributeReader.isUsable(prefix.address())
                    && (details.index().isPresent() || details.namesNode().orElse(false))) {
                found.merge(prefix.address(),
                    new LearnedNode.Loopback(prefix.address(), details.index(), details.namesNode().orElse(true)),
                    (first, later) -> first.index().isPresent() ? first : later);
            }
        }
        return found.values().stream().sorted(Comparator.comparing(each -> Addresses.text(each.address()))).toList();
    }

    private static List<LearnedNode.EndSid> endSids(List<Copy> copies) {
        var found = new LinkedHashMap<InetAddress, LearnedNode.EndSid>();
        for (Copy copy : copies) {
            if (copy.nlri().subject() instanceof Nlri.OfSid sid && AttributeReader.isUsable(sid.sid())
                    && copy.route().details() instanceof Route.SidDetails details && details.algorithm() == 0
                    && isEnd(details.format().behavior().orElse(0))) {
                found.putIfAbsent(sid.sid(), new LearnedNode.EndSid(sid.sid(), details.format()));
            }
        }
        return found.values().stream().sorted(Comparator.comparing(each -> Addresses.text(each.sid()))).toList();
    }

    /** By IANA's code point: End with any flavors. Others decapsulate or look up another table. */
    private static boolean isEnd(int behavior) {
        return behavior >= 1 && behavior <= 4 || behavior >= 28 && behavior <= 31 || behavior >= 42 && behavior <= 50
            || behavior >= 101 && behavior <= 104 || behavior >= 128 && behavior <= 131;
    }
}
