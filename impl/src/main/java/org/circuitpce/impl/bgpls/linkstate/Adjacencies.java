/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The links that the tables hold at one moment, with the two-way check made and pseudonodes replaced. */
final class Adjacencies {
    /** A LAN makes a link for each pair of its routers, so one with more than this makes none. */
    static final int MAX_LAN_ROUTERS = 128;

    private final Map<IgpNode, List<Copy>> copies = new HashMap<>();
    private final Map<IgpNode, Map<IgpNode, List<Copy>>> links = new HashMap<>();
    private final PeerTables tables;
    private final Routers routers;

    Adjacencies(PeerTables tables, Routers routers) {
        this.routers = routers;
        this.tables = tables;
    }

    List<Copy> copiesOf(IgpNode node) {
        return copies.computeIfAbsent(node, tables::copiesOf);
    }

    /** Those of all its instances, the preferred first. */
    List<Copy> copiesOfRouter(IgpNode router) {
        var parts = routers.partsOf(router);
        return parts.size() == 1 ? copiesOf(router) : parts.stream().filter(part -> !routers.isWithdrawnPart(part))
            .flatMap(part -> copiesOf(part).stream()).sorted(PeerTables.PREFERENCE).toList();
    }

    /** By the node that they lead to. */
    Map<IgpNode, List<Copy>> linksOf(IgpNode node) {
        return links.computeIfAbsent(node, key -> {
            var byRemote = new LinkedHashMap<IgpNode, List<Copy>>();
            for (Copy copy : copiesOf(node)) {
                if (copy.nlri().subject() instanceof Nlri.OfLink link && !link.remote().equals(node)) {
                    byRemote.computeIfAbsent(link.remote(), remote -> new ArrayList<>(1)).add(copy);
                }
            }
            return byRemote;
        });
    }

    private List<Copy> between(IgpNode source, IgpNode destination) {
        return linksOf(source).getOrDefault(destination, List.of());
    }

    /** Those of all its instances, by the router that they lead to, the preferred first. */
    Map<IgpNode, List<HalfLink>> fromRouter(IgpNode router) {
        var found = new LinkedHashMap<IgpNode, List<HalfLink>>();
        for (IgpNode part : routers.partsOf(router)) {
            from(part, half -> found.computeIfAbsent(routers.routerOf(half.destination()), key -> new ArrayList<>(1))
                .add(routers.isWithdrawnPart(part) || routers.isWithdrawnPart(half.destination()) ? half.oneWay()
                : half));
        }
        found.remove(router);
        if (routers.partsOf(router).size() > 1) {
            found.values().forEach(halves -> halves.sort(Comparator.comparing(HalfLink::copy, PeerTables.PREFERENCE)));
        }
        return found;
    }

    private void from(IgpNode source, Consumer<HalfLink> add) {
        linksOf(source).forEach((remote, own) -> own.forEach(copy -> {
            if (!remote.isPseudonode()) {
                add.accept(direct(source, remote, copy));
            } else if (linksOf(remote).size() <= MAX_LAN_ROUTERS) {
                linksOf(remote).keySet().stream().filter(far -> !far.equals(source) && !far.isPseudonode())
                    .forEach(far -> add.accept(acrossLan(source, remote, far, copy)));
            }
        }));
    }

    private HalfLink direct(IgpNode source, IgpNode far, Copy copy) {
        var interfaces = copy.interfaces();
        boolean twoWay = false;
        var whole = interfaces;
        for (Copy back : between(far, source)) {
            var mirrored = back.interfaces().mirrored();
            var match = interfaces.match(mirrored);
            twoWay |= match != Interfaces.Match.DIFFERENT && isInPlane(back, copy);
            // A remote id of 0 is often known to the other end.
            whole = match == Interfaces.Match.SAME ? whole.or(mirrored) : whole;
        }
        return new HalfLink(far, copy, whole, twoWay,
            copy.ofLink().sids().stream().filter(sid -> sid.neighbour().isEmpty()).toList(), Optional.empty());
    }

    /** The pseudonode's own links are in no topology of their own, and only list the routers on the LAN. */
    private HalfLink acrossLan(IgpNode source, IgpNode lan, IgpNode far, Copy copy) {
        var near = copy.interfaces().localOnly();
        var back = between(far, lan).stream().filter(other -> isInPlane(other, copy)).findFirst();
        boolean twoWay = back.isPresent() && Stream.of(source, far).allMatch(router -> between(lan, router).stream()
            .anyMatch(other -> other.nlri().area().equals(copy.nlri().area())));
        // In OSPF the plain SID leads to the designated router (RFC 8665, section 7.4.2).
        boolean designated = source.igp() != Igp.IS_IS && far.router() == lan.router();
        return new HalfLink(far, copy,
            back.map(other -> near.or(other.interfaces().localOnly().mirrored())).orElse(near), twoWay,
            copy.ofLink().sids().stream().filter(sid -> sid.neighbour().isEmpty() ? designated
                : sid.neighbour().orElseThrow() == far.router()).toList(),
            Optional.of(near.tag().isEmpty() ? lan.toString() : near.tag()));
    }

    private static boolean isInPlane(Copy one, Copy other) {
        return one.nlri().area().equals(other.nlri().area()) && one.nlri().topology() == other.nlri().topology();
    }
}
