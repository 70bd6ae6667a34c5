/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.collect.Maps;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.NodeIgp;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.util.Addresses;

/** Makes one router of the routes that it advertises. */
final class NodeMerger {
    /** A router with more passes on those of others, or of its customers. */
    private static final int MAX_HOSTS = 64;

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
        var name = Optional.<String>empty();
        var srgb = Srgb.NONE;
        for (Copy copy : own) {
            var details = (Route.NodeDetails) copy.route().details();
            areaPeers.add(new AreaPeer(areaName(copy.nlri().area(), own, copies),
                copy.learnedFrom().peer().orElseThrow()));
            name = name.or(details::name);
            srgb = srgb.isEmpty() ? details.srgb() : srgb;
            routerIds.addAll(details.routerIds());
        }
        for (Copy copy : copies) {
            if (copy.route().details() instanceof Route.LinkDetails link) {
                routerIds.addAll(link.routerIds());
            }
        }
        own.stream().map(copy -> copy.nlri().node()).filter(node -> node.igp() == Igp.OSPF_V2 && node.router() != 0)
            .forEach(node -> routerIds.add(node.dottedId()));
        return Optional.of(new LearnedNode(key, new LearnedNode.Identity(name, List.copyOf(routerIds),
            loopbacks(copies), srgb,
            details(own).map(Route.NodeDetails::srlb).filter(block -> !block.isEmpty()).findFirst().orElse(Srgb.NONE),
                endSids(copies), hosts(copies), igp(own, copies, routerIds)), isOverloaded(own),
            Depths.byDomain(own).values().stream().reduce(Depths.NONE, Depths::least), own.get(0).learnedFrom(),
                Set.copyOf(areaPeers)));
    }

    /** TLV 513 is named only where it tells two domains of the router apart, and not two exporters of one. */
    private static String areaName(Area area, List<Copy> own, List<Copy> copies) {
        var plain = area.withoutIdentifier();
        boolean twoDomains = own.stream().map(copy -> copy.nlri().area())
            .anyMatch(other -> !other.equals(area) && other.withoutIdentifier().equals(plain)
                && !neighbours(other, copies).equals(neighbours(area, copies)));
        return area + (twoDomains ? area : plain).suffix();
    }

    private static Set<IgpNode> neighbours(Area area, List<Copy> copies) {
        return copies.stream().filter(copy -> copy.nlri().area().equals(area))
            .flatMap(copy -> copy.nlri().farEnd().stream()).map(AreaNode::node).collect(Collectors.toSet());
    }

    private static Stream<Route.NodeDetails> details(List<Copy> copies) {
        return copies.stream().map(copy -> copy.route().details()).filter(Route.NodeDetails.class::isInstance)
            .map(Route.NodeDetails.class::cast);
    }

    /** In any area, by the preferred copy of each. */
    private static boolean isOverloaded(List<Copy> copies) {
        var areas = new HashSet<Area>();
        return copies.stream().anyMatch(copy -> copy.route().details() instanceof Route.NodeDetails node
            && areas.add(copy.nlri().area()) && node.overload());
    }

    private static NodeIgp igp(List<Copy> own, List<Copy> copies, Set<InetAddress> routerIds) {
        var domains = own.stream().map(copy -> copy.nlri().area().domain()).collect(Collectors.toSet());
        var roles = domains.size() < 2 ? Map.<String, NodeIgp.Role>of() : Maps.toMap(domains, domain -> role(
            copies.stream().filter(copy -> copy.nlri().area().domain().equals(domain)).toList(), routerIds));
        return new NodeIgp(domains, Set.copyOf(roles.values()).size() < 2 ? Map.of() : roles,
            segmentsLeft(own, copies));
    }

    /** The node's, which is to be the least of its links' (RFC 8491, section 2). Without one, that least. */
    private static OptionalInt segmentsLeft(List<Copy> own, List<Copy> copies) {
        var ofNode = details(own).flatMapToInt(node -> node.segmentsLeft().stream()).min();
        return ofNode.isPresent() ? ofNode : copies.stream()
            .filter(copy -> copy.nlri().subject() instanceof Nlri.OfLink)
            .flatMapToInt(copy -> copy.ofLink().segmentsLeft().stream()).min();
    }

    private static NodeIgp.Role role(List<Copy> copies, Set<InetAddress> routerIds) {
        return new NodeIgp.Role(
            details(copies).map(Route.NodeDetails::srgb).filter(srgb -> !srgb.isEmpty()).findFirst().orElse(Srgb.NONE),
            loopbacks(copies).stream().filter(LearnedNode.Loopback::namesNode)
                .sorted(Comparator.comparing(each -> !routerIds.contains(each.address())))
                .flatMapToInt(each -> each.index().stream()).findFirst(),
            endSids(copies).stream().map(LearnedNode.EndSid::sid).findFirst(), isOverloaded(copies));
    }

    /** The address of a host prefix that nothing shows to be another router's. */
    private static Optional<InetAddress> ownHost(Copy copy) {
        return copy.nlri().subject() instanceof Nlri.OfPrefix prefix && prefix.isHost() && !prefix.foreign()
            && !((Route.PrefixDetails) copy.route().details()).leaked() && AttributeReader.isUsable(prefix.address())
            ? Optional.of(prefix.address()) : Optional.empty();
    }

    private static boolean isLoopback(Route.PrefixDetails details) {
        return details.index().isPresent() || details.namesNode().orElse(false);
    }

    private static List<LearnedNode.Host> hosts(List<Copy> copies) {
        var inLevelOne = new LinkedHashMap<InetAddress, Boolean>();
        for (Copy copy : copies) {
            ownHost(copy).filter(any -> !isLoopback((Route.PrefixDetails) copy.route().details())).ifPresent(address ->
                inLevelOne.merge(address, copy.nlri().area().protocol() == Area.LEVEL_1, Boolean::logicalOr));
        }
        // OSPF may advertise the far end of a point-to-point link as a host (RFC 2328, section 12.4.1.1).
        copies.stream().filter(copy -> !inLevelOne.isEmpty() && copy.nlri().subject() instanceof Nlri.OfLink)
            .forEach(copy -> copy.interfaces().remoteIpv4().ifPresent(inLevelOne::remove));
        return inLevelOne.size() > MAX_HOSTS ? List.of() : inLevelOne.entrySet().stream()
            .map(host -> new LearnedNode.Host(host.getKey(), host.getValue())).toList();
    }

    private static List<LearnedNode.Loopback> loopbacks(List<Copy> copies) {
        var found = new LinkedHashMap<InetAddress, LearnedNode.Loopback>();
        for (Copy copy : copies) {
            if (copy.route().details() instanceof Route.PrefixDetails details && isLoopback(details)) {
                ownHost(copy).ifPresent(address -> found.merge(address,
                    new LearnedNode.Loopback(address, details.index(), details.namesNode().orElse(true)),
                    (first, later) -> first.index().isPresent() ? first : later));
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
