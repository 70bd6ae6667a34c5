/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.circuitpce.impl.ted.LinkIgp;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TeLink;

/** Makes the links of one router from their copies, and knows them again in those that it had before. */
final class LinkMerger {
    /** A link with this metric is for traffic engineering alone (RFC 5305, section 3). */
    private static final long NOT_FOR_SPF = 0xFF_FFFF;

    private final Map<LearnedLink.Key, LearnedLink> links = new LinkedHashMap<>();
    private final ListMultimap<IgpNode, LearnedLink> unmatched = LinkedListMultimap.create();
    private final IgpNode source;
    private final SidChoice sids;
    /** By domain. */
    private final Map<String, String> isisAreas = new HashMap<>();
    private final Map<String, Depths> nodeDepths;

    private LinkMerger(IgpNode source, List<Copy> copies, Collection<LearnedLink> before) {
        this.source = source;
        before.forEach(old -> unmatched.put(old.key().destination(), old));
        var srgb = Srgb.NONE;
        for (Copy copy : copies) {
            if (copy.route().details() instanceof Route.NodeDetails node) {
                srgb = srgb.isEmpty() ? node.srgb() : srgb;
                if (!node.isisArea().isEmpty()) {
                    isisAreas.putIfAbsent(copy.nlri().area().domain(), "-" + node.isisArea());
                }
            }
        }
        sids = new SidChoice(srgb);
        nodeDepths = Depths.byDomain(copies);
    }

    /** One that is no longer advertised stays, as down. */
    static Map<LearnedLink.Key, LearnedLink> merge(IgpNode source, Adjacencies adjacencies,
            Collection<LearnedLink> before) {
        var merger = new LinkMerger(source, adjacencies.copiesOfRouter(source), before);
        var groups = new ArrayList<Group>();
        adjacencies.fromRouter(source).forEach((far, halves) -> groups.addAll(merger.recognise(group(far, halves))));
        // A SID that has gone to another link is that link's, so those in use choose first.
        groups.stream().sorted(Comparator.comparing(group -> !group.best().isUsable())).forEach(merger::add);
        merger.unmatched.values().forEach(old -> merger.links.computeIfAbsent(old.key(),
            key -> old.with(merger.sids.leftTo(old.te().down()), LearnedFrom.NOBODY)));
        return merger.links;
    }

    private static List<Group> group(IgpNode far, List<HalfLink> halves) {
        var groups = new ArrayList<Group>(1);
        for (HalfLink half : halves) {
            var possible = groups.stream()
                .filter(group -> group.interfaces.match(half.interfaces()) != Interfaces.Match.DIFFERENT).toList();
            possible.stream().filter(group -> group.interfaces.match(half.interfaces()) == Interfaces.Match.SAME
                || group.sharesSid(half) || possible.size() == 1 && (group.interfaces.equals(Interfaces.NONE)
                    || half.interfaces().equals(Interfaces.NONE) || hasNoParallel(half, halves)))
                .findFirst().ifPresentOrElse(group -> group.add(half), () -> groups.add(new Group(far, half)));
        }
        return groups;
    }

    private static boolean hasNoParallel(HalfLink half, List<HalfLink> halves) {
        return halves.stream().noneMatch(other -> other != half && other.isInPlaneOf(half)
            && other.copy().learnedFrom().peer().equals(half.copy().learnedFrom().peer()));
    }

    /** They all lead to one router. One without descriptors is known again only if it has no rival. */
    private List<Group> recognise(List<Group> parallels) {
        parallels.forEach(group -> group.before = take(group, Interfaces.Match.SAME, any -> true));
        var unknown = parallels.stream().filter(group -> group.before.isEmpty()).toList();
        if (unknown.size() == 1) {
            var only = unknown.get(0);
            // What was withdrawn may be a former self of one of its parallels.
            only.before = take(only, Interfaces.Match.UNKNOWN, old -> only.isOfKindOf(old) && (parallels.size() == 1
                || only.interfaces.equals(Interfaces.NONE) || !old.learnedFrom().equals(LearnedFrom.NOBODY)));
        }
        // While one peer still has a renumbered link as it was, its SID shows that the other's is no parallel.
        return parallels.stream().filter(group -> group.before.isPresent() || parallels.stream().noneMatch(old ->
            old.before.isPresent() && old.halves.stream().anyMatch(group::sharesSid)
                && Collections.disjoint(old.peers(), group.peers()))).toList();
    }

    private Optional<LearnedLink> take(Group group, Interfaces.Match match, Predicate<LearnedLink> possible) {
        var candidates = unmatched.get(group.destination);
        var fitting = candidates.stream().filter(old -> old.interfaces().match(group.interfaces) == match).toList();
        var found = fitting.stream().filter(possible).findFirst().filter(any -> candidates.size() == 1
            || match == Interfaces.Match.SAME);
        found.ifPresent(candidates::remove);
        return found;
    }

    private void add(Group group) {
        var best = group.best();
        var tag = group.before.map(old -> old.key().tag()).filter(old -> !old.isEmpty())
            .orElseGet(group.interfaces::tag);
        var key = new LearnedLink.Key(source, group.destination, tag);
        for (int twin = 2; links.containsKey(key); twin++) {
            key = new LearnedLink.Key(source, group.destination, tag + "+" + twin);
        }
        var old = group.before.filter(any -> !best.isUsable());
        if (old.map(LearnedLink::key).equals(Optional.of(key))) {
            links.put(key, old.orElseThrow()
                .with(sids.leftTo(old.orElseThrow().te().down()), best.copy().learnedFrom()));
        } else {
            links.put(key, link(key, group));
        }
    }

    private LearnedLink link(LearnedLink.Key key, Group group) {
        var best = group.best();
        var counted = group.counted();
        var te = counted.stream().map(half -> half.copy().ofLink().te()).reduce(TeValues::or).orElseThrow();
        var ends = group.interfaces.equals(Interfaces.NONE)
            ? group.before.map(LearnedLink::interfaces).orElse(Interfaces.NONE) : group.interfaces;
        boolean hasIpv4 = ends.localIpv4().isPresent() || ends.remoteIpv4().isPresent();
        var chosen = sids.choose(counted.stream().flatMap(half -> half.sids().stream()).toList());
        long metric = best.hasMetric() ? Math.max(1, best.metric()) : NOT_FOR_SPF;
        var domains = domains(counted, metric);
        var link = new TeLink(key.ref(), best.isUsable(), metric,
            te.metric().orElse(metric), te.delay().orElse(TeLink.UNKNOWN_DELAY),
            te.bandwidth().orElse(TeLink.UNLIMITED), (int) te.groups().orElse(0), te.srlgs(),
            hasIpv4 ? ends.localIpv4() : ends.localIpv6(), hasIpv4 ? ends.remoteIpv4() : ends.remoteIpv6(),
            chosen.unprotected(), chosen.backed(), chosen.endX().map(AdjacencySid.EndX::sid),
            new LinkSr(id(ends.localId()), id(ends.remoteId()), ends.localIpv6().filter(any -> hasIpv4),
                ends.remoteIpv6().filter(any -> hasIpv4), chosen.persistent(),
                chosen.endX().map(AdjacencySid.EndX::format).orElse(SidFormat.NONE),
                new LinkIgp(domains.isEmpty() ? Set.of(LinkIgp.NO_AREA) : areas(domains), domains,
                    best.copy().route().attribute(), best.lanPort(), chosen.otherLabels(), chosen.otherSids(),
                    depths(counted).bySetupType(), te.minDelay().orElse(TeLink.UNKNOWN_DELAY))));
        var origins = counted.stream()
            .map(half -> new LearnedLink.Key(half.copy().nlri().node(), half.destination(), key.tag())).distinct();
        return new LearnedLink(key, origins.toList(), link, ends, te.metric().isPresent(), best.copy().learnedFrom());
    }

    /** Its own. Where its router's differ from one domain to the next, those of its domains come after them. */
    private Depths depths(List<HalfLink> counted) {
        var own = counted.stream().map(half -> half.copy().ofLink().depths()).reduce(Depths.NONE, Depths::least);
        return nodeDepths.size() < 2 || Set.copyOf(nodeDepths.values()).size() < 2 ? own : own.or(counted.stream()
            .map(half -> nodeDepths.getOrDefault(half.copy().nlri().area().domain(), Depths.NONE))
            .reduce(Depths.NONE, Depths::least));
    }

    private static OptionalLong id(long id) {
        return id == 0 ? OptionalLong.empty() : OptionalLong.of(id);
    }

    /** In each domain it has the metric of its best copy there, and is in the areas that have the same. */
    private Map<String, LinkIgp.Role> domains(List<HalfLink> counted, long inGraph) {
        var domains = new HashMap<String, LinkIgp.Role>();
        counted.stream().filter(HalfLink::hasMetric)
            .collect(Collectors.groupingBy(half -> half.copy().nlri().area().domain())).forEach((domain, halves) -> {
                long metric = halves.get(0).metric();
                if (metric != NOT_FOR_SPF) {
                    domains.put(domain, new LinkIgp.Role(halves.stream().filter(half -> half.metric() == metric)
                        .map(half -> name(half.copy().nlri())).collect(Collectors.toSet()),
                        Math.max(1, metric) == inGraph ? OptionalLong.empty() : OptionalLong.of(Math.max(1, metric))));
                }
            });
        return domains;
    }

    private static Set<String> areas(Map<String, LinkIgp.Role> domains) {
        return domains.values().stream().map(LinkIgp.Role::areas).reduce(Sets::union).orElseThrow();
    }

    private String name(Nlri nlri) {
        var area = nlri.area();
        return (area + (area.protocol() == Area.LEVEL_1 ? isisAreas.getOrDefault(area.domain(), "") : "")
            + area.suffix() + (nlri.topology() == 0 ? "" : "/topology-" + nlri.topology())).intern();
    }

    /** The copies of one link. */
    private static final class Group {
        final List<HalfLink> halves = new ArrayList<>(1);
        final IgpNode destination;
        Interfaces interfaces = Interfaces.NONE;
        Optional<LearnedLink> before = Optional.empty();

        Group(IgpNode destination, HalfLink first) {
            this.destination = destination;
            add(first);
        }

        void add(HalfLink half) {
            halves.add(half);
            interfaces = interfaces.or(half.interfaces());
        }

        boolean sharesSid(HalfLink half) {
            return halves.stream().anyMatch(own -> !Collections.disjoint(own.sids(), half.sids()));
        }

        /** Whether both cross a LAN, or neither does. */
        boolean isOfKindOf(LearnedLink other) {
            return best().lanPort().isPresent() == other.te().sr().igp().lanPort().isPresent();
        }

        List<LearnedFrom> peers() {
            return halves.stream().map(half -> half.copy().learnedFrom()).toList();
        }

        HalfLink best() {
            for (HalfLink half : halves) {
                if (half.isUsable() && half.hasMetric()) {
                    return half;
                }
            }
            return halves.stream().filter(HalfLink::isUsable).findFirst()
                .or(() -> halves.stream().filter(HalfLink::hasMetric).findFirst()).orElse(halves.get(0));
        }

        /** The best, and the best of each other area and topology. */
        List<HalfLink> counted() {
            var counted = new ArrayList<>(List.of(best()));
            for (HalfLink half : halves) {
                if (half.isUsable() && counted.stream().noneMatch(half::isInPlaneOf)) {
                    counted.add(half);
                }
            }
            return counted;
        }
    }
}
