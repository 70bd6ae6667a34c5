/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.Maps;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.LinkIgp;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.NodeIgp;
import org.circuitpce.impl.ted.NodeSr;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.util.Addresses;

/** Lays the leaves that are configured over a learned node or link. Either can take it out of service. */
final class Overlay {
    private Overlay() {
    }

    static TeNode node(TeNode learned, Configured<TeNode> over) {
        var own = over.values();
        var routerIds = Stream.concat(own.sr().routerIds().stream(), learned.sr().routerIds().stream()
            .filter(id -> own.routerId(id instanceof Inet6Address).isEmpty())).toList();
        var anycast = Stream.concat(own.sr().anycast().stream(), learned.sr().anycast().stream().filter(each ->
            !routerIds.contains(each.address()) && (own.srv6Sid().isEmpty() || !own.srv6Sid().equals(each.srv6Sid()))
                && own.sr().anycast().stream().noneMatch(set -> set.address().equals(each.address()))))
            .limit(NodeSr.MAX_ANYCAST).toList();
        var srgb = over.pick("srgb", node -> node.sr().srgb(), learned);
        // An index goes before a label, and so would override a label that the operator set to differ.
        var index = over.leaves().contains("prefix-sid-index") || own.prefixSid().isPresent()
            && !learned.nodeSid().labelIn(srgb).equals(own.prefixSid()) ? own.sr().sidIndex() : learned.sr().sidIndex();
        return new TeNode(own.id(), Stream.of(own.addresses(), learned.addresses(), learned.sr().routerIds())
            .flatMap(List::stream).toList(), own.up() && learned.up(), own.prefixSid(),
            own.srv6Sid().or(learned::srv6Sid),
            new NodeSr(routerIds, srgb, index, own.sr().swapsFirstLabel(), anycast,
                over.pick("overload", node -> node.sr().overload(), learned),
                over.pick("msd", node -> node.sr().mplsMsd(), learned),
                over.pick("srv6-msd", node -> node.sr().srv6Msd(), learned),
                format(own.srv6Sid(), own.sr().srv6(), learned.srv6Sid(), learned.sr().srv6()),
                own.sr().transit().over(learned.sr().transit()), learned.sr().igp().withRoles(role -> new NodeIgp.Role(
                    over.leaves().contains("srgb") ? srgb : role.srgb(),
                    index.equals(learned.sr().sidIndex()) ? role.index() : index, own.srv6Sid().or(role::endSid),
                    over.leaves().contains("overload") ? own.sr().overload() : role.overload()))));
    }

    /** The learned format is of the learned SID, and says nothing of another. */
    private static SidFormat format(Optional<InetAddress> ownSid, SidFormat own, Optional<InetAddress> learnedSid,
            SidFormat learned) {
        return ownSid.isPresent() && !ownSid.equals(learnedSid) ? own : new SidFormat(
            own.behavior().isPresent() ? own.behavior() : learned.behavior(), own.structure().or(learned::structure));
    }

    static TeLink link(TeLink learned, boolean hasTeMetric, Configured<TeLink> over) {
        var own = over.values();
        long igpMetric = over.pick("igp-metric", TeLink::igpMetric, learned);
        long teMetric = hasTeMetric || over.leaves().contains("te-metric")
            ? over.pick("te-metric", TeLink::teMetric, learned) : igpMetric;
        var unprotected = over.pick("adjacency-sid", TeLink::adjacencySid, learned);
        var backed = over.pick("protected-adjacency-sid", TeLink::protectedAdjacencySid, learned);
        var sid = own.srv6Sid().or(learned::srv6Sid);
        // Addresses of the other family, which the learned link then has as its second pair.
        boolean otherFamily = own.localAddress().or(own::remoteAddress).flatMap(set -> learned.localAddress()
            .or(learned::remoteAddress).filter(told -> !Addresses.sameFamily(set, told))).isPresent();
        return new TeLink(learned.ref(), own.up() && learned.up(), igpMetric, teMetric,
            over.pick("delay", TeLink::delay, learned), over.pick("bandwidth", TeLink::bandwidth, learned),
            over.pick("admin-groups", TeLink::adminGroups, learned), over.pick("srlg", TeLink::srlgs, learned),
            otherFamily ? own.localAddress() : own.localAddress().or(learned::localAddress),
            otherFamily ? own.remoteAddress() : own.remoteAddress().or(learned::remoteAddress), unprotected, backed,
            sid, new LinkSr(over.pick("local-interface-id", link -> link.sr().localId(), learned),
                over.pick("remote-interface-id", link -> link.sr().remoteId(), learned),
                own.sr().localIpv6().or(learned.sr()::localIpv6), own.sr().remoteIpv6().or(learned.sr()::remoteIpv6),
                over.pick("persistent", link -> link.sr().persistent(), learned),
                format(own.srv6Sid(), own.sr().srv6(), learned.srv6Sid(), learned.sr().srv6()),
                readable(learned, unprotected, backed, sid, over.leaves().contains("delay"))));
    }

    /** An MSD that is configured for a node, which may be null, holds for all of its links. */
    static TeLink leaving(Configured<TeNode> source, TeLink learned) {
        var igp = learned.sr().igp();
        return source == null || igp.msds().isEmpty() ? learned : learned.with(learned.sr().with(igp.withMsds(
            Maps.filterKeys(igp.msds(), setupType -> source.values().sr().msd(setupType).isEmpty()))));
    }

    /** A learned SID that is overridden is no longer written, but a router that reports it is still understood. */
    private static LinkIgp readable(TeLink learned, OptionalInt unprotected, OptionalInt backed,
            Optional<InetAddress> sid, boolean ownDelay) {
        var igp = learned.sr().igp();
        var labels = new HashMap<>(igp.otherLabels());
        learned.adjacencySid().ifPresent(label -> labels.put(label, false));
        learned.protectedAdjacencySid().ifPresent(label -> labels.put(label, true));
        IntStream.concat(unprotected.stream(), backed.stream()).forEach(labels::remove);
        var sids = new HashMap<>(igp.otherSids());
        learned.srv6Sid().ifPresent(told -> sids.put(told, learned.sr().srv6()));
        sid.ifPresent(sids::remove);
        return new LinkIgp(igp.areas(), igp.domains(), igp.attribute(), igp.lanPort(), labels, sids, igp.msds(),
            ownDelay ? TeLink.UNKNOWN_DELAY : igp.minDelay());
    }
}
