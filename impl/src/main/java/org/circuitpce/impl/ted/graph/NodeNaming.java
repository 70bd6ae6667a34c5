/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.Streams;
import java.net.InetAddress;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.LearnedNetwork;
import org.circuitpce.impl.bgpls.linkstate.LearnedNode;
import org.circuitpce.impl.ted.TeNode;

/** Gives each learned router its id: that of the configured node that it is, else its host name, else its IGP id. */
final class NodeNaming {
    private final BiMap<IgpNode, String> ids = HashBiMap.create();
    private final Map<InetAddress, IgpNode> owners = new HashMap<>();
    private final Set<InetAddress> shared = new HashSet<>();
    private final Map<InetAddress, IgpNode> bareOwners;
    private final Map<String, IgpNode> byIgpId = new HashMap<>();
    private final Map<String, IgpNode> byHostName = new HashMap<>();
    private final Map<String, IgpNode> doubles = new HashMap<>();

    NodeNaming(LearnedNetwork learned, Map<String, Configured<TeNode>> configured, IdentityTable known,
            boolean awaitsPeers) {
        var nodes = withoutReplaced(learned.nodes());
        var repeatedNames = new HashSet<String>();
        for (LearnedNode node : nodes) {
            learned.partsOf(node.key()).forEach(part -> byIgpId.put(part.toString(), node.key()));
            node.identity().claims().filter(address -> owners.put(address, node.key()) != null).forEach(shared::add);
            node.identity().name().filter(name -> byHostName.put(name, node.key()) != null)
                .ifPresent(repeatedNames::add);
        }
        bareOwners = BareAddresses.owners(nodes, owners::containsKey);
        owners.keySet().removeAll(shared);
        byHostName.keySet().removeIf(name -> repeatedNames.contains(name) || byIgpId.containsKey(name));
        // A name is not unique if a router that has yet to be learned had it, unless this one has replaced that.
        byHostName.entrySet().removeIf(host -> awaitsPeers && known.named(host.getKey()).filter(old ->
            old.name().equals(host.getKey()) && old.igpId().isPresent() && withIgpIdOf(old).isEmpty()
                && old.marks().routerId().filter(address -> !host.getValue().equals(owners.get(address))).isPresent())
            .isPresent());
        var given = nodes.isEmpty() ? List.<TeNode>of() : configured.values().stream().map(Configured::values)
            .sorted(Comparator.comparing(TeNode::id)).toList();
        // Addresses go first, and then the router that it was before, since a name is easily given to another.
        match(given, node -> Stream.concat(node.sr().routerIds().stream(), node.addresses().stream()).map(owners::get)
            .filter(Objects::nonNull).findFirst());
        match(given, node -> known.named(node.id())
            .filter(old -> old.name().equals(node.id()) && old.igpId().isPresent())
            .map(old -> withIgpIdOf(old).or(() -> old.marks().routerId().map(owners::get)))
            .orElseGet(() -> Optional.ofNullable(byIgpId.getOrDefault(node.id(), byHostName.get(node.id())))
                .or(() -> known.named(node.id()).flatMap(this::withIgpIdOf))));
        match(given, node -> Stream.concat(node.sr().routerIds().stream(), node.addresses().stream())
            .map(bareOwners::get).filter(Objects::nonNull).findFirst());
        given.stream().flatMap(node -> Stream.concat(node.allAddresses(), node.sr().routerIds().stream()))
            .forEach(bareOwners::remove);
        given.stream().map(TeNode::id).filter(id -> !ids.containsValue(id)).forEach(id -> known.named(id)
            .flatMap(this::withIgpIdOf).filter(key -> learned.partsOf(key).size() > 1)
            .ifPresent(key -> doubles.put(id, key)));
        for (LearnedNode node : nodes) {
            var key = node.key();
            if (!ids.containsKey(key)) {
                ids.put(key, Stream.concat(node.identity().name().filter(byHostName::containsKey).stream(),
                    Stream.iterate(key.toString(), taken -> taken + "+"))
                    .filter(id -> !configured.containsKey(id) && !ids.containsValue(id)).findFirst().orElseThrow());
            }
        }
    }

    /** A withdrawn router makes way for one that has its name, its router id or its node SID. */
    private static List<LearnedNode> withoutReplaced(Collection<LearnedNode> learned) {
        var inUse = learned.stream().allMatch(LearnedNode::isUp) ? Set.of()
            : learned.stream().filter(LearnedNode::isUp).flatMap(NodeNaming::marks).collect(Collectors.toSet());
        return learned.stream().filter(node -> node.isUp() || marks(node).noneMatch(inUse::contains)).toList();
    }

    private static Stream<Object> marks(LearnedNode node) {
        var identity = node.identity();
        return Streams.concat(identity.name().stream(), identity.routerIds().stream().limit(1),
            identity.loopbacks().stream().filter(each -> identity.routerIds().contains(each.address()))
                .flatMapToInt(each -> each.index().stream()).boxed());
    }

    private void match(List<TeNode> configured, Function<TeNode, Optional<IgpNode>> way) {
        for (TeNode node : configured) {
            if (!ids.containsValue(node.id())) {
                way.apply(node).ifPresent(key -> ids.putIfAbsent(key, node.id()));
            }
        }
    }

    private Optional<IgpNode> withIgpIdOf(Identity old) {
        return IgpIds.split(old.igpId()).stream().map(byIgpId::get).filter(Objects::nonNull).findFirst();
    }

    Map<IgpNode, String> ids() {
        return Collections.unmodifiableMap(ids);
    }

    Optional<IgpNode> keyOf(String id) {
        return Optional.ofNullable(ids.inverse().get(id));
    }

    /**
     * For a configured node that is a router in one of its instances: the id of the entry that has the whole router.
     */
    Optional<String> originalOf(String id) {
        return Optional.ofNullable(doubles.get(id)).map(ids::get);
    }

    boolean isShared(InetAddress address) {
        return shared.contains(address);
    }

    /** Those of its bare host prefixes that are its own, and that the configuration does not place. */
    List<InetAddress> bareAddressesOf(LearnedNode node) {
        return node.identity().hosts().stream().map(LearnedNode.Host::address)
            .filter(address -> node.key().equals(bareOwners.get(address))).toList();
    }
}
