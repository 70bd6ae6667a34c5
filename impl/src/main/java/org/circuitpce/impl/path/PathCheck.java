/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.ted.LinkIgp.Attribute;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Bits;

/** Finds what is wrong with a path: at most one fault of each reason. */
public final class PathCheck {
    private final Map<Violation.Reason, Fault> faults = new EnumMap<>(Violation.Reason.class);
    private final IgpRouting igp;
    private final TeTopology topology;
    private final Constraints constraints;
    private final List<LinkRef> links;
    /** For a path that is in place, the border routers of which a domain has yet to be learned. */
    private Set<String> borders = Set.of();
    private boolean linkGone;

    private PathCheck(IgpRouting igp, Constraints constraints, List<LinkRef> links) {
        this.igp = igp;
        this.links = links;
        topology = igp.topology();
        this.constraints = constraints.along(topology, links);
    }

    /** Checks links that no hops stand for yet. */
    public static List<Fault> ofLinks(IgpRouting igp, Constraints constraints, List<LinkRef> links,
            Predicate<TeLink> hasRoom) {
        if (links.isEmpty()) {
            return List.of(new Fault(Violation.Reason.UNKNOWN_SID, "its hops were never resolved to links"));
        }
        var check = new PathCheck(igp, constraints, links);
        check.checkLinks(hasRoom);
        if (check.faults.isEmpty() && HopEncoder.encode(igp, links, constraints).isEmpty()) {
            boolean tooDeep = check.fitsWithMoreSids();
            check.add(tooDeep ? Violation.Reason.SID_DEPTH : Violation.Reason.UNKNOWN_SID,
                "no list of hops that the LSP allows keeps packets on its links" + igp.transitFor(constraints)
                .filter(any -> tooDeep).flatMap(transit -> transit.obstacles(links)).map(why -> "; " + why).orElse("")
                + Hops.missing(check.topology, links.stream().mapToInt(check.topology::indexOf)
                .filter(link -> link != TeTopology.NONE), constraints).map(words -> ": " + words).orElse(""));
        }
        return List.copyOf(check.faults.values());
    }

    /** Whether links have no fault, and these are the hops that they would be written as. */
    public static boolean isSound(IgpRouting igp, Constraints constraints, List<LinkRef> links, List<Hop> hops,
            Predicate<TeLink> hasRoom) {
        var check = new PathCheck(igp, constraints, links);
        check.checkLinks(hasRoom);
        return check.faults.isEmpty()
            && HopEncoder.encode(igp, links, constraints).filter(now -> Hops.same(now, hops)).isPresent();
    }

    /** Checks the links that hops stood for, if known, and whether they still do. */
    public static List<Fault> ofPath(IgpRouting igp, Constraints constraints, List<LinkRef> links, List<Hop> hops,
            Resolution resolution, Predicate<TeLink> hasRoom) {
        var check = new PathCheck(igp, constraints, links);
        if (links.isEmpty()) {
            resolution.doubt().ifPresent(why -> check.add(Violation.Reason.UNKNOWN_SID, why));
            resolution.failure().filter(fault -> resolution.doubt().isEmpty())
                .ifPresent(fault -> check.add(fault.reason(), fault.detail()));
        } else {
            check.borders = check.topology.coverage().inAwaitedDomain();
            check.checkLinks(hasRoom);
            if (!check.awaitsSid(hops, resolution)) {
                check.checkSteering(resolution);
            }
        }
        check.checkHops(hops, resolution);
        return List.copyOf(check.faults.values());
    }

    private void checkLinks(Predicate<TeLink> hasRoom) {
        for (LinkRef ref : links) {
            int index = topology.indexOf(ref);
            boolean endsExist = index != TeTopology.NONE && topology.inService(index) || checkEnds(ref);
            if (index != TeTopology.NONE) {
                checkLink(index, hasRoom);
            } else {
                linkGone = true;
                if (endsExist && !topology.awaits(ref)) {
                    add(Violation.Reason.LINK_DOWN, name(ref.id()) + " is gone");
                }
            }
        }
        if (!linkGone) {
            constraints.bounds().forEach(this::checkBound);
            checkWaypoints();
        }
    }

    /** A path is not broken for a delay that the operator has yet to configure. Only new ones keep off such links. */
    private void checkBound(Measure measure, long bound) {
        var unknown = measure.isDelay() ? withoutDelay(topology, links).toList() : List.<TeLink>of();
        unknown.stream().filter(link -> link.isLearned() && !mayLackValues(link.ref())).findFirst()
            .ifPresent(link -> add(Violation.Reason.METRIC_BOUND, name(link.id()) + " states no delay"));
        long total = measure.along(links, topology).orElseThrow() - unknown.size() * TeLink.UNKNOWN_DELAY;
        if (total > bound) {
            add(Violation.Reason.METRIC_BOUND, "the " + measure.label() + " is " + measure.text(total) + ", above "
                + bound);
        }
    }

    private static Stream<TeLink> withoutDelay(TeTopology topology, List<LinkRef> links) {
        return links.stream().mapToInt(topology::indexOf).filter(link -> link != TeTopology.NONE)
            .mapToObj(topology::link).filter(link -> !link.statesDelay());
    }

    /** For links that are new to an LSP or to its bound: an unknown delay meets none. */
    public static Optional<Fault> ofUnknownDelay(TeTopology topology, Constraints constraints, List<LinkRef> links) {
        return !constraints.boundsDelay() ? Optional.empty()
            : withoutDelay(topology, links).findFirst()
            .map(link -> new Fault(Violation.Reason.METRIC_BOUND, "link " + topology.names().link(link.id())
            + " states no delay"));
    }

    /** Returns whether both exist. */
    private boolean checkEnds(LinkRef link) {
        boolean sourceExists = checkNode(link.source());
        return checkNode(link.destination()) && sourceExists;
    }

    private boolean checkNode(String id) {
        int node = topology.nodeNamed(id);
        if (node == TeTopology.NONE ? !topology.awaitsNode(id) : !topology.node(node).up()) {
            add(Violation.Reason.NODE_DOWN, "node " + topology.names().node(id) + (node == TeTopology.NONE ? " is gone"
                : " is down"));
        }
        return node != TeTopology.NONE;
    }

    private String name(String link) {
        return "link " + topology.names().link(link);
    }

    private void checkLink(int index, Predicate<TeLink> hasRoom) {
        var link = topology.link(index);
        if (!link.up()) {
            add(Violation.Reason.LINK_DOWN, name(link.id()) + " is down");
        }
        if (link.sr().igp().attribute() == Attribute.MISSING) {
            // Nothing but its state is known, so it is no more judged by its values than one that is gone.
            linkGone = true;
            return;
        }
        if (!hasRoom.test(link)) {
            add(Violation.Reason.BANDWIDTH, name(link.id()) + (link.statesCapacity() ? " has no room for "
                + Bits.text(constraints.bandwidth()) : " states no capacity"));
        }
        if (!constraints.affinity().admits(link) && (link.adminGroups() != 0 || !mayLackValues(link.ref()))) {
            add(Violation.Reason.AFFINITY, name(link.id()) + " has the administrative groups 0x"
                + Integer.toHexString(link.adminGroups()));
        }
        if (constraints.itinerary().excludes(topology, index)) {
            boolean offRoute = constraints.itinerary().excluded().stream()
                .anyMatch(place -> place instanceof Place.OffRoute && place.isOn(topology, index));
            add(Violation.Reason.ROUTE_CONSTRAINT,
                name(link.id()) + (offRoute ? " is not on its given route" : " or its far end is excluded"));
        }
    }

    private void checkWaypoints() {
        if (!constraints.itinerary().isFollowedBy(topology, links.stream().mapToInt(topology::indexOf).toArray())) {
            add(Violation.Reason.ROUTE_CONSTRAINT, "the path does not pass the hops to be included");
        }
    }

    /** Whether a domain that has yet to be learned may have the link too, and state more of it. */
    private boolean mayLackValues(LinkRef link) {
        return borders.contains(link.source()) && borders.contains(link.destination());
    }

    /** Each IGP domain may give a link a SID of its own, so a hop may have one that is yet to be learned. */
    private boolean awaitsSid(List<Hop> hops, Resolution resolution) {
        if (borders.isEmpty() || resolution.isClear() || resolution.looseHop().isPresent()) {
            return false;
        }
        var followed = resolution.followed();
        var plain = igp.transit().map(transit -> transit.expanded(links, hops)).orElse(hops);
        int at = resolution.staleHop().map(plain::indexOf).orElse(followed.size());
        return at >= 0 && at < links.size() && mayLackValues(links.get(at))
            && Collections.indexOfSubList(followed, links.subList(0, at)) == 0;
    }

    private void checkSteering(Resolution resolution) {
        boolean outage = faults.containsKey(Violation.Reason.LINK_DOWN)
            || faults.containsKey(Violation.Reason.NODE_DOWN);
        // That hops lead nowhere, or that the IGP steers around, follows from an outage and is no news.
        if (linkGone || outage && resolution.looseHop().isPresent()
                || resolution.links().equals(links) && resolution.staleHop().isEmpty()) {
            return;
        }
        var detail = resolution.failure().map(Fault::detail).or(() -> resolution.staleHop()
            .map(hop -> "hop " + Hops.text(hop) + " is no longer the SID of what it names"))
            .orElse("the hops now lead over other links");
        boolean sidsRemain = resolution.failure().isEmpty() && resolution.staleHop().isEmpty() || fitsWithMoreSids();
        add(sidsRemain ? Violation.Reason.SID_CHANGED : Violation.Reason.UNKNOWN_SID, detail);
    }

    private boolean fitsWithMoreSids() {
        return HopEncoder.fitsWithoutMsd(igp, links, Constraints.builder(constraints.setupType())
            .strict(constraints.strict()).protection(constraints.protection()).ipv6(constraints.ipv6())
            .algorithm(constraints.algorithm()).build());
    }

    private void checkHops(List<Hop> hops, Resolution resolution) {
        resolution.looseHop().filter(hop -> constraints.strict()).ifPresent(
            hop -> add(Violation.Reason.NOT_STRICT, "hop " + Hops.text(hop)
                + (resolution.stopsShort() ? " is the last, and short of the destination" : " is not an adjacency")));
        if (constraints.setupType() == SetupType.RSVP_TE) {
            return;
        }
        int depth = hops.size() > constraints.maxSids() ? Hops.depth(hops, topology) : 0;
        if (depth > constraints.maxSids() && igp.transitFor(constraints).filter(transit -> transit.isImagined()
                && depth == links.size() && transit.canShorten(links, hops, constraints.maxSids())).isEmpty()) {
            add(Violation.Reason.SID_DEPTH, depth + (depth < hops.size() ? " containers of" : "") + " SIDs where "
                + constraints.maxSids() + " are allowed");
        }
        Packing.overSegmentsLeft(hops, topology, links).ifPresent(why -> add(Violation.Reason.SID_DEPTH, why));
        resolution.protectedHop().filter(hop -> constraints.protection() == Protection.UNPROTECTED_REQUIRED).ifPresent(
            hop -> add(Violation.Reason.PROTECTION, "hop " + Hops.text(hop) + " is protected"));
        resolution.unprotectedHop().filter(hop -> constraints.protection() == Protection.PROTECTED_REQUIRED).ifPresent(
            hop -> add(Violation.Reason.PROTECTION, "hop " + Hops.text(hop) + " is not protected"));
    }

    private void add(Violation.Reason reason, String detail) {
        faults.putIfAbsent(reason, new Fault(reason, detail));
    }
}
