/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Follows hops from the head end, as a packet would. An adjacency label means something only at its own node. */
public final class HopResolver {
    private final IgpRouting igp;
    private final TeTopology topology;
    private final Bindings bindings;
    private final List<LinkRef> known;
    private final List<LinkRef> links = new ArrayList<>();
    private Hop staleHop;
    private Hop looseHop;
    private Hop protectedHop;
    private Hop unprotectedHop;
    private List<Binding> via = List.of();
    private boolean stopsShort;
    private boolean forked;
    /** The transit policies that the packet has entered. One that leads back to itself means nothing. */
    private final Set<Binding> entered = new HashSet<>();
    /** Where other packets are, after an anycast SID has split them among equally near nodes. */
    private Set<Position> elsewhere = Set.of();
    private int at;
    private int cameFrom = TeTopology.NONE;

    private HopResolver(IgpRouting igp, Bindings bindings, int head, List<LinkRef> known) {
        this.known = known;
        this.igp = igp;
        this.bindings = bindings;
        topology = igp.topology();
        at = head;
    }

    /** Resolves hops; the head and the tail may each be {@link TeTopology#NONE}. */
    public static Resolution resolve(IgpRouting igp, Bindings bindings, int setupType, int head, int tail,
            List<Hop> hops) {
        return resolve(igp, bindings, setupType, head, tail, hops, List.of());
    }

    /** The same for a path whose links are known, which decide where a strict hop fits several parallel links. */
    public static Resolution resolve(IgpRouting igp, Bindings bindings, int setupType, int head, int tail,
            List<Hop> hops, List<LinkRef> known) {
        return resolve(igp, bindings, setupType, head, tail == TeTopology.NONE ? List.of() : List.of(tail), hops,
            known);
    }

    /** The same for a destination that several nodes may have, or none. */
    public static Resolution resolve(IgpRouting igp, Bindings bindings, int setupType, int head, List<Integer> tails,
            List<Hop> hops, List<LinkRef> known) {
        var resolver = new HopResolver(igp, bindings, head, known);
        var failure = resolver.walk(setupType, tails, hops);
        var links = resolver.forked ? resolver.links.stream().distinct().toList() : List.copyOf(resolver.links);
        return new Resolution(links, failure,
            Optional.ofNullable(resolver.staleHop), Optional.ofNullable(resolver.looseHop),
            Optional.ofNullable(resolver.protectedHop), Optional.ofNullable(resolver.unprotectedHop),
            resolver.via, resolver.stopsShort);
    }

    private Optional<Fault> walk(int setupType, List<Integer> tails, List<Hop> hops) {
        var plane = Dataplane.of(setupType).orElse(null);
        if (plane == null) {
            return unknown("hops of setup type " + setupType + " cannot be read");
        }
        if (at == TeTopology.NONE) {
            return unknown("no node has the address of the head end");
        }
        return takeAll(plane, plane.oneByOne(hops, topology, at)).or(() -> everywhere(() -> arrive(plane, tails,
            hops)));
    }

    private Optional<Fault> takeAll(Dataplane plane, List<Hop> hops) {
        for (Hop hop : hops) {
            var failure = Hops.algorithm(hop) == 0 ? everywhere(() -> take(plane.read(hop, igp, at, cameFrom), hop))
                : unknown("hop " + Hops.text(hop) + " is of algorithm " + Hops.algorithm(hop));
            if (failure.isPresent()) {
                return failure;
            }
        }
        return Optional.empty();
    }

    private Optional<Fault> arrive(Dataplane plane, List<Integer> tails, List<Hop> hops) {
        boolean fallsShort = !tails.isEmpty() && !tails.contains(at);
        if (fallsShort && plane.goesOnFromLastHop() && !hops.isEmpty()) {
            stopsShort |= looseHop == null;
            return take(new Step.Towards(tails, false), hops.get(hops.size() - 1));
        }
        return links.isEmpty() || fallsShort
            ? unknown("the hops end at " + topology.nodeName(at) + ", which is not the destination")
            : Optional.empty();
    }

    /** Moves the packets on from each node that has some. */
    private Optional<Fault> everywhere(Supplier<Optional<Fault>> move) {
        var waiting = elsewhere;
        elsewhere = Set.of();
        var failure = move.get();
        for (Position position : waiting) {
            if (failure.isEmpty()) {
                leavePacketsHere();
                at = position.at();
                cameFrom = position.cameFrom();
                failure = move.get();
            }
        }
        return failure;
    }

    private void leavePacketsHere() {
        if (elsewhere.isEmpty()) {
            elsewhere = new LinkedHashSet<>();
        }
        elsewhere.add(new Position(at, cameFrom));
        forked = true;
    }

    private Optional<Fault> take(Step step, Hop hop) {
        if (step instanceof Step.Adjacency adjacency) {
            int source = topology.source(adjacency.link());
            var failure = source == at ? Optional.<Fault>empty() : take(new Step.Towards(source), hop);
            if (failure.isPresent()) {
                return failure;
            }
            links.add(topology.link(adjacency.link()).ref());
            cameFrom = source;
            at = topology.destination(adjacency.link());
            staleHop = firstOf(staleHop, hop, adjacency.stale());
            looseHop = firstOf(looseHop, hop, hop.loose());
            protectedHop = firstOf(protectedHop, hop, adjacency.isProtected());
            unprotectedHop = firstOf(unprotectedHop, hop, !adjacency.isProtected());
        } else if (step instanceof Step.Neighbour neighbour) {
            int link = topology.onlyLinkFrom(at, out -> topology.destination(out) == neighbour.node()
                && known.contains(topology.link(out).ref()));
            return take(link == TeTopology.NONE ? new Step.Towards(neighbour.node())
                : new Step.Adjacency(link, false, false), hop);
        } else if (step instanceof Step.Towards towards) {
            staleHop = firstOf(staleHop, hop, towards.stale());
            looseHop = firstOf(looseHop, hop, true);
            protectedHop = firstOf(protectedHop, hop, true);
            return follow(igp.nearest(at, towards.nodes()));
        } else if (step instanceof Step.Unknown) {
            return expandBinding(hop);
        }
        return Optional.empty();
    }

    private Optional<Fault> follow(List<Integer> nodes) {
        int from = at;
        // Several nodes are equally near only if they can be reached.
        for (int node : nodes.subList(1, nodes.size())) {
            follow(node);
            leavePacketsHere();
            at = from;
        }
        return follow(nodes.get(0).intValue());
    }

    private Optional<Fault> follow(int node) {
        var way = igp.way(at, node, known);
        if (way.filter(List::isEmpty).isPresent() && node != at) {
            return Optional.of(topology.node(node).up()
                ? new Fault(Violation.Reason.LINK_DOWN, "no link leads from " + topology.nodeName(at) + " to "
                    + topology.nodeName(node))
                : new Fault(Violation.Reason.NODE_DOWN, "node " + topology.nodeName(node) + " is down"));
        }
        if (way.isEmpty()) {
            return unknown("the IGP's way from " + topology.nodeName(at) + " to " + topology.nodeName(node)
                + " leaves their area, and is not known");
        }
        way.orElseThrow().forEach(link -> {
            links.add(topology.link(link).ref());
            cameFrom = topology.source(link);
        });
        at = node;
        return Optional.empty();
    }

    private Optional<Fault> expandBinding(Hop hop) {
        var binding = new Binding(topology.node(at).id(), Hops.text(hop));
        var stack = igp.transit().map(transit -> transit.stackOf(binding)).orElse(List.of());
        if (!stack.isEmpty() && entered.add(binding)) {
            return takeAll(SrMplsPlane.INSTANCE, stack);
        }
        // Also one that is not known, since its router may be yet to report it.
        via = Stream.concat(via.stream(), Stream.of(binding)).toList();
        var bound = bindings.linksOf(binding);
        int end = bound.isEmpty() ? TeTopology.NONE : topology.nodeNamed(bound.get(bound.size() - 1).destination());
        if (end == TeTopology.NONE) {
            return unknown("hop " + Hops.text(hop) + " means nothing at " + topology.nodeName(at));
        }
        looseHop = firstOf(looseHop, hop, true);
        links.addAll(bound);
        cameFrom = topology.nodeNamed(bound.get(bound.size() - 1).source());
        at = end;
        return Optional.empty();
    }

    private static Hop firstOf(Hop earlier, Hop hop, boolean counts) {
        return earlier == null && counts ? hop : earlier;
    }

    private static Optional<Fault> unknown(String detail) {
        return Optional.of(new Fault(Violation.Reason.UNKNOWN_SID, detail));
    }

    private record Position(int at, int cameFrom) {
    }

    /** The LSPs that a SID can stand for. */
    @FunctionalInterface
    public interface Bindings {
        Bindings NONE = binding -> List.of();

        /** The links of the LSP with this binding SID, or none. */
        List<LinkRef> linksOf(Binding binding);
    }
}
