/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Addresses;

/** Who has each address and SID while a snapshot is made. A refusal is a reason in words. */
final class Claims {
    /** By the value in words. */
    private final SetMultimap<String, Owner> owners = MultimapBuilder.hashKeys().linkedHashSetValues(1).build();
    private final Map<InetAddress, Map<String, TeNode>> holders = new HashMap<>();
    private final Map<InetAddress, String> routerIds = new HashMap<>();

    static List<String> sids(PrefixSid prefixSid, Optional<InetAddress> srv6Sid) {
        var values = new ArrayList<String>();
        prefixSid.label().ifPresent(label -> values.add("prefix SID " + label));
        prefixSid.index().ifPresent(index -> values.add("SID index " + index));
        srv6Sid.ifPresent(sid -> values.add("SRv6 SID " + Addresses.text(sid)));
        return values;
    }

    /** Takes all of the values or none. */
    Optional<String> take(String owner, List<String> values) {
        return take(owner, Set.of(), values);
    }

    /** The same within some IGP domains, or everywhere if there are none. Each domain numbers its prefix SIDs. */
    Optional<String> take(String name, Set<String> domains, List<String> values) {
        var owner = new Owner(name, Set.copyOf(domains));
        var clash = values.stream().flatMap(value -> owners.get(value).stream().filter(owner::clashesWith)
            .map(other -> value + " already belongs to " + other.name())).findFirst();
        if (clash.isEmpty()) {
            values.forEach(value -> owners.put(value, owner));
        }
        return clash;
    }

    /**
     * An address that two nodes list is an anycast address if each has another of that family to itself. Otherwise
     * it is taken for a typing error, since one of them could no longer be named.
     */
    Optional<String> addressClash(TeNode node) {
        var listed = plainAddresses(node).toList();
        return listed.stream().flatMap(address -> others(address, node)
            .filter(other -> !keepsOne(node, address, List.of()) || !gives(other, address, listed))
            .map(other -> belongs(address, other))).findFirst();
    }

    void takeAddresses(TeNode node) {
        plainAddresses(node).forEach(address -> hold(address, node));
    }

    Optional<String> takeRouterId(TeNode node, InetAddress address) {
        var clash = others(address, node).findFirst().map(other -> belongs(address, other));
        if (clash.isEmpty()) {
            routerIds.put(address, node.id());
            hold(address, node);
        }
        return clash;
    }

    Optional<String> takeAnycast(TeNode node, Anycast anycast) {
        var address = anycast.address();
        var clash = Stream.concat(Stream.of(node).filter(self -> self.id().equals(routerIds.get(address))),
                others(address, node).filter(other -> !gives(other, address, List.of(address))))
            .findFirst().map(other -> belongs(address, other))
            .or(() -> take("anycast address " + Addresses.text(address), anycast.srv6Sid().isPresent() ? Set.of()
            : node.sr().igp().domains(), sids(anycast.prefixSid(), anycast.srv6Sid())));
        if (clash.isEmpty()) {
            hold(address, node);
        }
        return clash;
    }

    /** The node with the addresses that it has to itself apart from those that it shares. */
    TeNode sortAddresses(TeNode node) {
        if (node.sr().equals(NodeSr.NONE) && node.addresses().stream().allMatch(address -> isOwn(address, node))) {
            return node;
        }
        var own = Stream.concat(plainAddresses(node), node.sr().routerIds().stream())
            .collect(Collectors.partitioningBy(address -> isOwn(address, node)));
        return node.with(own.get(true), node.sr().withAnycast(
            Stream.concat(node.sr().anycast().stream(), own.get(false).stream().map(Anycast::of)).toList()));
    }

    private boolean gives(TeNode holder, InetAddress address, List<InetAddress> lost) {
        return !routerIds.containsKey(address) && (isAnycast(address, holder) || keepsOne(holder, address, lost));
    }

    private boolean keepsOne(TeNode node, InetAddress ofFamily, List<InetAddress> lost) {
        return Stream.concat(plainAddresses(node), node.sr().routerIds().stream()).anyMatch(address ->
            Addresses.sameFamily(address, ofFamily) && !lost.contains(address) && isOwn(address, node));
    }

    private boolean isOwn(InetAddress address, TeNode node) {
        return others(address, node).findAny().isEmpty();
    }

    private Stream<TeNode> others(InetAddress address, TeNode node) {
        return holders.getOrDefault(address, Map.of()).values().stream().filter(other -> !other.id().equals(node.id()));
    }

    private void hold(InetAddress address, TeNode node) {
        holders.computeIfAbsent(address, key -> new TreeMap<>()).put(node.id(), node);
    }

    private static Stream<InetAddress> plainAddresses(TeNode node) {
        return node.addresses().stream().filter(address -> !isAnycast(address, node));
    }

    private static boolean isAnycast(InetAddress address, TeNode node) {
        return node.sr().anycast().stream().anyMatch(anycast -> anycast.address().equals(address));
    }

    private static String belongs(InetAddress address, TeNode node) {
        return "address " + Addresses.text(address) + " already belongs to node " + node.id();
    }

    private record Owner(String name, Set<String> domains) {
        boolean clashesWith(Owner other) {
            return !name.equals(other.name)
                && (domains.isEmpty() || other.domains.isEmpty() || !Collections.disjoint(domains, other.domains));
        }
    }
}
