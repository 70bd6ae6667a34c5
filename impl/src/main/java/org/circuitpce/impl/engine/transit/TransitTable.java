/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Every transit policy: by its LSP, its router and colour, its label, its first link, and who may be using it. */
public final class TransitTable {
    private final Map<Lsp, TransitPolicy> byLsp = new LinkedHashMap<>();
    private final Map<String, NavigableMap<Long, TransitPolicy>> byNode = new HashMap<>();
    private final Map<Binding, TransitPolicy> byBinding = new HashMap<>();
    private final SetMultimap<LinkRef, TransitPolicy> byFirstLink = LinkedHashMultimap.create();
    private final SetMultimap<String, TransitPolicy> byHead = LinkedHashMultimap.create();
    private final SetMultimap<Binding, TransitPolicy> byNext = HashMultimap.create();

    boolean isEmpty() {
        return byLsp.isEmpty();
    }

    Collection<TransitPolicy> all() {
        return byLsp.values();
    }

    Optional<TransitPolicy> of(Lsp lsp) {
        return Optional.ofNullable(byLsp.get(lsp));
    }

    Set<String> nodes() {
        return byNode.keySet();
    }

    /** By colour. */
    NavigableMap<Long, TransitPolicy> at(String node) {
        return byNode.getOrDefault(node, Collections.emptyNavigableMap());
    }

    Optional<TransitPolicy> bound(Binding binding) {
        return Optional.ofNullable(byBinding.get(binding));
    }

    Set<TransitPolicy> startingWith(LinkRef link) {
        return byFirstLink.get(link);
    }

    Set<TransitPolicy> usedFrom(String head) {
        return byHead.get(head);
    }

    Optional<TransitPolicy> nextOf(TransitPolicy policy) {
        return policy.record().next().flatMap(this::bound);
    }

    /** Whether another policy leads into it. One that is given up and out of reach may never be heard of again. */
    boolean isLedInto(TransitPolicy policy) {
        return policy.record().binding().map(byNext::get).orElse(Set.of()).stream()
            .anyMatch(other -> other.state() != TransitPolicy.State.LEAVING || other.lsp().isLive());
    }

    void add(TransitPolicy policy) {
        var record = policy.record();
        byLsp.put(policy.lsp(), policy);
        byNode.computeIfAbsent(record.node(), node -> new TreeMap<>()).put(record.color(), policy);
        record.binding().ifPresent(binding -> byBinding.put(binding, policy));
        record.links().stream().findFirst().ifPresent(link -> byFirstLink.put(link, policy));
        record.heads().forEach(head -> byHead.put(head, policy));
        record.next().ifPresent(next -> byNext.put(next, policy));
    }

    /** A policy that many paths share gains and loses head ends far more often than anything else of it changes. */
    void update(TransitPolicy policy, TransitRecord next) {
        var old = policy.record();
        if (old.usedBy(next.heads()).equals(next)) {
            Sets.difference(old.heads(), next.heads()).forEach(head -> byHead.remove(head, policy));
            Sets.difference(next.heads(), old.heads()).forEach(head -> byHead.put(head, policy));
            policy.setRecord(next);
        } else {
            remove(policy);
            policy.setRecord(next);
            add(policy);
        }
    }

    void remove(TransitPolicy policy) {
        var record = policy.record();
        byLsp.remove(policy.lsp());
        byNode.get(record.node()).remove(record.color());
        byNode.remove(record.node(), Map.of());
        record.binding().ifPresent(binding -> byBinding.remove(binding, policy));
        record.links().stream().findFirst().ifPresent(link -> byFirstLink.remove(link, policy));
        record.heads().forEach(head -> byHead.remove(head, policy));
        record.next().ifPresent(next -> byNext.remove(next, policy));
    }

    /** Follows a head end's labels along the links that they are known to stand for, which may be down or gone. */
    Walk walk(TeTopology topology, List<LinkRef> links, List<Hop> hops) {
        // A policy stands for two links at least.
        if (byBinding.isEmpty() || hops.size() >= links.size()) {
            return new Walk(List.of(), hops);
        }
        var policies = new ArrayList<TransitPolicy>();
        var plain = new ArrayList<Hop>();
        for (var rest = new ArrayDeque<>(hops); !rest.isEmpty(); ) {
            var hop = rest.pop();
            var link = plain.size() < links.size() ? links.get(plain.size()) : null;
            var policy = link == null ? null : byBinding.get(new Binding(link.source(), Hops.text(hop)));
            if (policy == null || policies.contains(policy) || isAdjacency(topology, link, policy)) {
                plain.add(hop);
            } else {
                policies.add(policy);
                Lists.reverse(policy.hops()).forEach(rest::push);
            }
        }
        return new Walk(policies, plain);
    }

    /** A router that has rebooted may have given a lost policy's label to a link. */
    private static boolean isAdjacency(TeTopology topology, LinkRef link, TransitPolicy policy) {
        int index = topology.indexOf(link);
        return index != TeTopology.NONE && topology.link(index).hasLabel(policy.record().label().orElseThrow());
    }

    /** The policies in the order in which a packet meets them, and the labels that are left without theirs. */
    record Walk(List<TransitPolicy> policies, List<Hop> plain) {
    }
}
