/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;

/** Finds the links of hops that are known only as {@link Hops#text} has them. */
public record StoredHops(TeTopology topology, List<String> words) {
    public static StoredHops of(TeTopology topology, String hops) {
        return new StoredHops(topology, Splitter.on(' ').omitEmptyStrings().splitToStream(hops)
            .map(word -> word.substring(word.indexOf('@') + 1)).toList());
    }

    /**
     * The links from a node, if each hop names one; else none.
     *
     * @param former whether a hop that names no link may stand for the one that it named last
     */
    public List<LinkRef> follow(String head, boolean former, Function<Binding, List<Hop>> transit) {
        var links = new ArrayList<LinkRef>();
        var entered = new HashSet<Binding>();
        for (var rest = new ArrayDeque<>(words); !rest.isEmpty(); ) {
            var word = rest.pop();
            var at = links.isEmpty() ? head : Iterables.getLast(links).destination();
            var stack = transit.apply(new Binding(at, word));
            if (!stack.isEmpty() && entered.add(new Binding(at, word))) {
                Lists.reverse(stack).forEach(hop -> rest.push(Hops.text(hop)));
                continue;
            }
            var link = onlyLink(at, out -> isNamedBy(out, word))
                .or(() -> Optional.ofNullable(topology.names().formerHops().get(List.of(at, word)))
                .filter(any -> former));
            if (link.isEmpty()) {
                return List.of();
            }
            links.add(link.orElseThrow());
        }
        return List.copyOf(links);
    }

    /** Formats 1 and 2 stored names, which may be former ones and never have become keys. */
    List<LinkRef> upgrade(List<LinkRef> links) {
        return IntStream.range(0, links.size()).mapToObj(i -> {
            var old = links.get(i);
            var now = old.map(topology::linkKey, topology::nodeKey);
            return isKeyed(topology, old) ? old : Optional.of(now)
                .filter(link -> topology.indexOf(link) != TeTopology.NONE)
                .or(() -> onlyLink(now.source(), out -> out.ref().destination().equals(now.destination())
                    && words.size() == links.size() && isNamedBy(out, words.get(i))))
                .or(() -> Optional.of(old.map(id -> id, topology::presentNodeKey))
                    .filter(link -> isKeyed(topology, link))).orElse(old);
        }).toList();
    }

    static boolean isKeyed(TeTopology topology, LinkRef link) {
        return topology.indexOf(link) != TeTopology.NONE || topology.remembersLink(link.id())
            && topology.remembersNode(link.source()) && topology.remembersNode(link.destination());
    }

    private Optional<LinkRef> onlyLink(String from, Predicate<TeLink> test) {
        return Optional.of(topology.nodeNamed(from)).filter(node -> node != TeTopology.NONE)
            .map(node -> topology.onlyLinkFrom(node, out -> test.test(topology.link(out))))
            .filter(link -> link != TeTopology.NONE).map(link -> topology.link(link).ref());
    }

    private static boolean isNamedBy(TeLink link, String word) {
        return link.sids().contains(word) || link.addresses().stream().map(Addresses::text).anyMatch(word::equals);
    }
}
