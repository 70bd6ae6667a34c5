/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.Identity;

/**
 * The addresses that the PCE expects routers to call from: those of the network's nodes and their interfaces, also
 * while the feed is awaited, and those that it has stored something for. Any thread may ask.
 */
final class KnownRouters implements Predicate<InetAddress> {
    /** By the stored identities, which are there before the network is. */
    private final Map<ElementId, List<InetAddress>> byElement = new HashMap<>();
    private final Multiset<InetAddress> ofNetwork = ConcurrentHashMultiset.create();
    private final Set<InetAddress> recovered;
    private final Predicate<InetAddress> heldSince;

    KnownRouters(Map<ElementId, Identity> identities, RecoveredState stored, Predicate<InetAddress> heldSince) {
        this.heldSince = heldSince;
        identities.forEach((id, identity) -> note(id, Optional.of(identity)));
        recovered = Streams.concat(stored.paths().stream().map(held -> held.key().pcc()),
            stored.transitPolicies().stream().map(TransitRecord::pcc), stored.bookings().keySet().stream(),
            stored.circuits().stream()
                .flatMap(circuit -> Stream.concat(circuit.forwardPcc().stream(), circuit.reversePcc().stream())))
            .collect(Collectors.toUnmodifiableSet());
    }

    void networkChanged(GraphUpdate update) {
        update.identities().forEach(this::note);
    }

    /** It adds before it removes, so that an address that stays is never missing. */
    private void note(ElementId id, Optional<Identity> identity) {
        var now = identity.filter(found -> found.gone() == 0).map(found -> found.marks().addresses()).orElse(List.of());
        ofNetwork.addAll(now);
        var before = now.isEmpty() ? byElement.remove(id) : byElement.put(id, now);
        if (before != null) {
            before.forEach(ofNetwork::remove);
        }
    }

    @Override
    public boolean test(InetAddress address) {
        return ofNetwork.contains(address) || recovered.contains(address) || heldSince.test(address);
    }
}
