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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.Interfaces;
import org.circuitpce.impl.bgpls.linkstate.LearnedLink;
import org.circuitpce.impl.ted.FormerNames;
import org.circuitpce.impl.ted.TeLink;

/** Gives each learned link its id: that of the configured link that it is, or else one made of its ends. */
final class LinkNaming {
    private final BiMap<LearnedLink.Key, String> ids = HashBiMap.create();
    private final Map<String, String> formerIds = new HashMap<>();
    private final Map<IgpNode, String> nodeIds;

    LinkNaming(Stream<LearnedLink> learned, Map<IgpNode, String> nodeIds, Map<String, Configured<TeLink>> configured,
            FormerNames former, NameMemory memory) {
        this.nodeIds = nodeIds;
        var links = learned.filter(link -> nodeIds.containsKey(link.key().source())
            && nodeIds.containsKey(link.key().destination())).toList();
        if (!links.isEmpty() && !configured.isEmpty()) {
            matchAll(links, configured.values().stream().map(Configured::values)
                .sorted(Comparator.comparing(TeLink::id)).toList(), former, memory);
        }
        for (LearnedLink link : links) {
            var id = ownId(link.key());
            if (ids.containsKey(link.key())) {
                formerIds.put(id, ids.get(link.key()));
            } else {
                while (configured.containsKey(id) || ids.containsValue(id)) {
                    id += "+";
                }
                ids.put(link.key(), id);
            }
        }
    }

    private String ownId(LearnedLink.Key key) {
        return FormerNames.linkId(nodeIds.get(key.source()), nodeIds.get(key.destination()), key.tag());
    }

    private void matchAll(List<LearnedLink> links, List<TeLink> configured, FormerNames former, NameMemory memory) {
        var byEnds = Multimaps.index(links,
            link -> List.of(nodeIds.get(link.key().source()), nodeIds.get(link.key().destination())));
        var byId = new HashMap<String, LearnedLink>();
        var byIgpId = new HashMap<String, LearnedLink>();
        for (LearnedLink link : links) {
            byId.put(ownId(link.key()), link);
            byIgpId.put(link.te().id(), link);
        }
        Function<TeLink, List<String>> ends = link -> List.of(former.node(link.ref().source()),
            former.node(link.ref().destination()));
        match(configured, link -> byEnds.get(ends.apply(link)).stream()
            .filter(told -> interfaces(link).match(told.interfaces()) == Interfaces.Match.SAME).findFirst());
        match(configured, link -> Optional.ofNullable(byId.get(link.id())));
        // Unless the operator has since given it other ends.
        match(configured, link -> memory.igpId(Name.ofLink(link.id())).map(byIgpId::get).filter(told ->
            link.ref().source().isEmpty() || byEnds.get(ends.apply(link)).contains(told)));
        Function<TeLink, List<LearnedLink>> possible = link -> byEnds.get(ends.apply(link)).stream()
            .filter(told -> !ids.containsKey(told.key())
                && interfaces(link).match(told.interfaces()) != Interfaces.Match.DIFFERENT).toList();
        match(configured, link -> possible.apply(link).stream().filter(told -> sharesSid(link, told.te())).findFirst());
        var left = configured.stream().filter(link -> !ids.containsValue(link.id()))
            .collect(Collectors.groupingBy(ends, Collectors.counting()));
        match(configured, link -> Optional.of(possible.apply(link))
            .filter(found -> found.size() == 1 && left.get(ends.apply(link)) == 1).map(found -> found.get(0)));
    }

    private void match(List<TeLink> configured, Function<TeLink, Optional<LearnedLink>> way) {
        for (TeLink link : configured) {
            if (!ids.containsValue(link.id())) {
                way.apply(link).ifPresent(told -> ids.putIfAbsent(told.key(), link.id()));
            }
        }
    }

    private static boolean sharesSid(TeLink link, TeLink told) {
        return IntStream.concat(link.adjacencySid().stream(), link.protectedAdjacencySid().stream())
            .anyMatch(told::hasLabel) || link.srv6Sid().isPresent() && link.srv6Sid().equals(told.srv6Sid());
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

    /** The configured ids of links, by the ids that they would have without the configuration. */
    Map<String, String> formerIds() {
        return Collections.unmodifiableMap(formerIds);
    }
}
