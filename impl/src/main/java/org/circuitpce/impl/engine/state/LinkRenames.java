/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.base.Splitter;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.FormerNames;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;

/** Recognises a link under a new id: it joins the same nodes as one that went, and has its address or its SID. */
final class LinkRenames {
    private static final int MAX_REMEMBERED = 1_000_000;

    private final ListMultimap<List<String>, TeLink> gone = MultimapBuilder.hashKeys().arrayListValues(1).build();
    private final Map<LinkRef, LinkRef> successors = new HashMap<>();
    private final Map<String, String> latest = new HashMap<>();
    private final Map<String, String> nextIds = new HashMap<>();

    void changed(TeTopology before, TeTopology after, Set<String> touched) {
        latest.clear();
        if (gone.size() + successors.size() > MAX_REMEMBERED) {
            gone.clear();
            successors.clear();
            nextIds.clear();
        }
        onlyIn(before, after, touched).forEach(link -> gone.put(ends(withPresentEnds(link.ref(), after)), link));
        var came = onlyIn(after, before, touched).toList();
        // One that is back under its own id is nobody else's predecessor.
        came.forEach(link -> {
            successors.remove(link.ref());
            nextIds.remove(link.id());
            gone.get(ends(link.ref())).removeIf(old -> old.ref().equals(link.ref()));
        });
        for (TeLink link : came) {
            var candidates = gone.get(ends(link.ref())).stream().filter(old -> isSame(old, link)).toList();
            if (candidates.size() == 1) {
                var old = candidates.get(0);
                gone.remove(ends(link.ref()), old);
                successors.put(old.ref(), link.ref());
                latest.put(old.id(), link.id());
                nextIds.put(old.id(), link.id());
            }
        }
    }

    private static Stream<TeLink> onlyIn(TeTopology one, TeTopology other, Set<String> ids) {
        return ids.stream().mapToInt(one::linkNamed).filter(link -> link != TeTopology.NONE).mapToObj(one::link)
            .filter(link -> other.indexOf(link.ref()) == TeTopology.NONE);
    }

    private static List<String> ends(LinkRef link) {
        return List.of(link.source(), link.destination());
    }

    private static LinkRef withPresentEnds(LinkRef link, TeTopology topology) {
        var names = topology.formerNames();
        return new LinkRef(link.id(), names.node(link.source()), names.node(link.destination()));
    }

    private static boolean isSame(TeLink old, TeLink link) {
        return marks(old).equals(marks(link)) || !Collections.disjoint(marks(old), marks(link));
    }

    /** What a hop can name it by. */
    private static List<String> marks(TeLink link) {
        return Stream.concat(
            IntStream.concat(link.adjacencySid().stream(), link.protectedAdjacencySid().stream())
                .mapToObj(Integer::toString),
            Stream.of(link.localAddress(), link.remoteAddress(), link.srv6Sid(), link.sr().localIpv6(),
                link.sr().remoteIpv6()).flatMap(Optional::stream).map(Addresses::text)).toList();
    }

    /** The id after all the renames that this run has seen. */
    String present(String id) {
        var now = id;
        for (int left = nextIds.size(); left > 0 && nextIds.containsKey(now); left--) {
            now = nextIds.get(now);
        }
        return now;
    }

    void learnFrom(LinkRenames other) {
        nextIds.putAll(other.nextIds);
    }

    Optional<String> latest(String id) {
        return Optional.ofNullable(latest.get(id));
    }

    /** A rename that this run has not seen still shows in the hops, if there is one for each link. */
    List<LinkRef> apply(List<LinkRef> links, String hops, TeTopology topology) {
        var words = Splitter.on(' ').omitEmptyStrings().splitToList(hops);
        var named = IntStream.range(0, links.size()).mapToObj(i -> {
            var link = links.get(i);
            while (successors.containsKey(link)) {
                link = successors.get(link);
            }
            if (topology.indexOf(link) == TeTopology.NONE) {
                link = byFormerNames(link, topology);
            }
            return topology.indexOf(link) != TeTopology.NONE || words.size() != links.size() ? link
                : named(link, words.get(i).substring(words.get(i).indexOf('@') + 1), topology);
        }).toList();
        return byAddresses(named, topology).orElse(named);
    }

    /** Names say nothing once another router has taken one. Interfaces still do, if they make up a whole path. */
    private static Optional<List<LinkRef>> byAddresses(List<LinkRef> links, TeTopology topology) {
        var path = links.stream().mapToInt(link -> FormerNames.addressIn(link.id())
            .filter(address -> topology.nodeAt(address) != TeTopology.NONE)
            .map(address -> topology.onlyLinkFrom(topology.nodeAt(address),
                out -> topology.link(out).startsAt(address))).orElseGet(() -> topology.indexOf(link))).toArray();
        boolean someGone = links.stream().anyMatch(link -> topology.indexOf(link) == TeTopology.NONE);
        return Optional.of(path).filter(any -> someGone
            && IntStream.range(0, path.length).allMatch(i -> path[i] != TeTopology.NONE
                && (i == 0 || topology.destination(path[i - 1]) == topology.source(path[i])))).map(topology::refs);
    }

    private static LinkRef byFormerNames(LinkRef old, TeTopology topology) {
        var link = withPresentEnds(old, topology);
        int now = topology.linkCalled(old.id());
        return now != TeTopology.NONE && ends(topology.link(now).ref()).equals(ends(link)) ? topology.link(now).ref()
            : link;
    }

    /** The links from a node that hops stand for, if each names one; else none. */
    static List<LinkRef> follow(String head, String hops, TeTopology topology) {
        var links = new ArrayList<LinkRef>();
        int at = topology.nodeNamed(head);
        for (String word : Splitter.on(' ').omitEmptyStrings().split(hops)) {
            int link = at == TeTopology.NONE ? at : topology.onlyLinkFrom(at, out ->
                marks(topology.link(out)).contains(word.substring(word.indexOf('@') + 1)));
            if (link == TeTopology.NONE) {
                return List.of();
            }
            links.add(topology.link(link).ref());
            at = topology.nodeNamed(topology.link(link).ref().destination());
        }
        return List.copyOf(links);
    }

    private static LinkRef named(LinkRef old, String mark, TeTopology topology) {
        int source = topology.nodeNamed(old.source());
        int link = source == TeTopology.NONE ? source : topology.onlyLinkFrom(source, out ->
            topology.link(out).ref().destination().equals(old.destination())
                && marks(topology.link(out)).contains(mark));
        return link == TeTopology.NONE ? old : topology.link(link).ref();
    }
}
