/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.net.InetAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the IGP nodes that are one router: those of different instances or protocols with one router id. A router
 * goes by the first of them. One that is withdrawn stays a part of it, so that it finds its place when it is back.
 */
final class Routers {
    private final Map<IgpNode, LearnedNode> parts = new HashMap<>();
    private final SetMultimap<InetAddress, IgpNode> byRouterId = MultimapBuilder.hashKeys().treeSetValues().build();
    /** In order, for the routers that have several. */
    private final Map<IgpNode, List<IgpNode>> groups = new HashMap<>();
    private final Set<IgpNode> unreviewed = new TreeSet<>();
    private Set<IgpNode> regrouped = new HashSet<>();

    Optional<LearnedNode> part(IgpNode key) {
        return Optional.ofNullable(parts.get(key));
    }

    List<IgpNode> partsOf(IgpNode key) {
        var group = groups.get(key);
        return group == null ? List.of(key) : group;
    }

    IgpNode routerOf(IgpNode key) {
        return groups.containsKey(key) ? groups.get(key).get(0) : key;
    }

    /** Whether it is withdrawn, from a router that may live on in another instance. */
    boolean isWithdrawnPart(IgpNode key) {
        return groups.containsKey(key) && !parts.get(key).isUp();
    }

    void put(LearnedNode part) {
        unindex(part.key());
        parts.put(part.key(), part);
        routerIds(part.key()).forEach(id -> byRouterId.put(id, part.key()));
        unreviewed.add(part.key());
    }

    void remove(IgpNode key) {
        leave(key);
        unindex(key);
        parts.remove(key);
    }

    void clear() {
        Stream.of(parts, groups).forEach(Map::clear);
        byRouterId.clear();
    }

    private void unindex(IgpNode key) {
        if (parts.containsKey(key)) {
            routerIds(key).forEach(id -> byRouterId.remove(id, key));
        }
    }

    /** Follows what was put and removed, and returns all parts of the routers that have gained or lost one. */
    Set<IgpNode> regroup() {
        unreviewed.stream().filter(key -> groups.containsKey(key) && isAnother(key)).forEach(this::leave);
        unreviewed.stream().flatMap(key -> routerIds(key).stream()).distinct().forEach(this::joinHoldersOf);
        unreviewed.clear();
        var taken = regrouped;
        regrouped = new HashSet<>();
        return taken;
    }

    /** A new router id reaches the instances one after the other, and the host name bridges that time. */
    private boolean isAnother(IgpNode key) {
        var name = parts.get(key).identity().name();
        return isUp(key) && groups.get(key).stream().filter(other -> !other.equals(key))
            .noneMatch(other -> !(isUp(other) && other.isInInstanceOf(key))
                && (!Collections.disjoint(routerIds(key), routerIds(other))
                || name.isPresent() && name.equals(parts.get(other).identity().name())));
    }

    /** An id that two routers of one instance have says nothing. */
    private void joinHoldersOf(InetAddress id) {
        var holders = byRouterId.get(id);
        var live = holders.stream().filter(this::isUp).toList();
        if (holders.size() > 1 && !live.isEmpty() && areInDifferentInstances(live)) {
            var first = live.get(0);
            for (IgpNode other : holders) {
                var both = Stream.concat(partsOf(first).stream(), partsOf(other).stream()).sorted().toList();
                if (!other.isInInstanceOf(first) && !routerOf(other).equals(routerOf(first))
                        && areInDifferentInstances(both.stream().filter(this::isUp).toList())) {
                    group(both);
                }
            }
        }
    }

    private static boolean areInDifferentInstances(List<IgpNode> sorted) {
        return IntStream.range(1, sorted.size()).noneMatch(at -> sorted.get(at).isInInstanceOf(sorted.get(at - 1)));
    }

    private boolean isUp(IgpNode key) {
        return parts.get(key).isUp();
    }

    private void leave(IgpNode key) {
        var rest = partsOf(key).stream().filter(other -> !other.equals(key)).toList();
        if (!rest.isEmpty()) {
            group(List.of(key));
            group(rest);
        }
    }

    private void group(List<IgpNode> members) {
        members.forEach(key -> groups.compute(key, (same, old) -> members.size() > 1 ? members : null));
        regrouped.addAll(members);
    }

    /** One of each family, since some routers list every interface, anycast ones too; and that of OSPF. */
    private List<InetAddress> routerIds(IgpNode key) {
        var identity = parts.get(key).identity();
        var named = identity.loopbacks().stream().filter(LearnedNode.Loopback::namesNode)
            .map(LearnedNode.Loopback::address).filter(identity.routerIds()::contains);
        var byFamily = new HashMap<Class<?>, InetAddress>();
        Stream.concat(named, identity.routerIds().stream()).forEach(id -> byFamily.putIfAbsent(id.getClass(), id));
        return Stream.concat(byFamily.values().stream(),
            Stream.of(key).filter(any -> key.igp() != Igp.IS_IS && key.router() != 0).map(IgpNode::dottedId)).toList();
    }
}
