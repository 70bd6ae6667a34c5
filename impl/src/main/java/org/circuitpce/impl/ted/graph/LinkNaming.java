/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.Multimaps;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.Interfaces;
import org.circuitpce.impl.bgpls.linkstate.LearnedLink;
import org.circuitpce.impl.ted.Names;
import org.circuitpce.impl.ted.TeLink;

/** Gives each learned link its id: that of the configured link that it is, or else one made of its ends. */
final class LinkNaming {
    private final BiMap<LearnedLink.Key, String> ids = HashBiMap.create();
    private final Map<IgpNode, String> nodeIds;

    /**
     * Names the links.
     *
     * @param configured with the present names of their ends
     * @param before the learned link that had a name so far
     */
    LinkNaming(List<LearnedLink> links, Map<IgpNode, String> nodeIds, Map<String, TeLink> configured,
            Function<String, Optional<LearnedLink>> before) {
        this.nodeIds = nodeIds;
        if (!links.isEmpty() && !configured.isEmpty()) {
            matchAll(links, configured.values().stream().sorted(Comparator.comparing(TeLink::id)).toList(), before);
        }
        for (LearnedLink link : links) {
            if (!ids.containsKey(link.key())) {
                var id = ownId(link.key());
                while (configured.containsKey(id) || ids.containsValue(id)) {
                    id += "+";
                }
                ids.put(link.key(), id);
            }
        }
    }

    /** The id that it has without the configuration. */
    String ownId(LearnedLink.Key key) {
        return Names.linkId(nodeIds.get(key.source()), nodeIds.get(key.destination()), key.tag());
    }

    private void matchAll(List<LearnedLink> links, List<TeLink> configured,
            Function<String, Optional<LearnedLink>> before) {
        var byEnds = Multimaps.index(links,
            link -> List.of(nodeIds.get(link.key().source()), nodeIds.get(link.key().destination())));
        var byId = Multimaps.index(links, link -> ownId(link.key()));
        Function<TeLink, List<String>> ends = link -> List.of(link.ref().source(), link.ref().destination());
        match(configured, link -> byEnds.get(ends.apply(link)).stream()
            .filter(learned -> interfaces(link).match(learned.interfaces()) == Interfaces.Match.SAME).findFirst());
        // Unless the operator has since given it other ends.
        match(configured, link -> before.apply(link.id())
            .filter(learned -> link.ref().source().isEmpty() || byEnds.get(ends.apply(link)).contains(learned)));
        match(configured, link -> byId.get(link.id()).stream().findFirst());
        Function<TeLink, List<LearnedLink>> possible = link -> byEnds.get(ends.apply(link)).stream()
            .filter(learned -> !ids.containsKey(learned.key())
                && interfaces(link).match(learned.interfaces()) != Interfaces.Match.DIFFERENT).toList();
        match(configured, link -> possible.apply(link).stream()
            .filter(learned -> sharesSid(link, learned.te())).findFirst());
        var left = configured.stream().filter(link -> !ids.containsValue(link.id()))
            .collect(Collectors.groupingBy(ends, Collectors.counting()));
        match(configured, link -> Optional.of(possible.apply(link))
            .filter(found -> found.size() == 1 && left.get(ends.apply(link)) == 1).map(found -> found.get(0)));
    }

    private void match(List<TeLink> configured, Function<TeLink, Optional<LearnedLink>> way) {
        for (TeLink link : configured) {
            if (!ids.containsValue(link.id())) {
                way.apply(link).ifPresent(learned -> ids.putIfAbsent(learned.key(), link.id()));
            }
        }
    }

    private static boolean sharesSid(TeLink link, TeLink learned) {
        return IntStream.concat(link.adjacencySid().stream(), link.protectedAdjacencySid().stream())
            .anyMatch(learned::hasLabel) || link.srv6Sid().isPresent() && link.srv6Sid().equals(learned.srv6Sid());
    }

    static Interfaces interfaces(TeLink link) {
        return new Interfaces(link.localAddress().filter(Inet4Address.class::isInstance),
            link.remoteAddress().filter(Inet4Address.class::isInstance),
            link.localAddress().filter(Inet6Address.class::isInstance).or(link.sr()::localIpv6),
            link.remoteAddress().filter(Inet6Address.class::isInstance).or(link.sr()::remoteIpv6),
            link.sr().localId().orElse(0), link.sr().remoteId().orElse(0));
    }

    Map<LearnedLink.Key, String> ids() {
        return Collections.unmodifiableMap(ids);
    }

    Optional<LearnedLink.Key> keyOf(String id) {
        return Optional.ofNullable(ids.inverse().get(id));
    }
}
