/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.northbound.model.PathModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv6AddressNoZone;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.LeafSetEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.UnkeyedListEntryNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/** The containers that {@code circuit-pce} adds to an entry of {@code lsp-db}. */
final class PathNodes {
    private static final NodeIdentifier PATH = name("path");
    private static final NodeIdentifier LINK = name("link");
    private static final NodeIdentifier SEGMENT = name("segment");
    private static final NodeIdentifier IGP_METRIC = name("igp-metric");
    private static final NodeIdentifier TE_METRIC = name("te-metric");
    private static final NodeIdentifier DELAY = name("delay");
    private static final NodeIdentifier HOP_COUNT = name("hop-count");
    private static final NodeIdentifier BANDWIDTH = name("bandwidth");
    private static final NodeIdentifier BINDING_SID = name("binding-sid");
    private static final NodeIdentifier BINDING_SRV6_SID = name("binding-srv6-sid");
    private static final NodeIdentifier CIRCUIT = name("circuit");
    private static final NodeIdentifier TORN_DOWN = name("torn-down");
    private static final NodeIdentifier STALE = name("stale");
    private static final NodeIdentifier POLICY = name("policy");
    private static final NodeIdentifier LAST_UPDATE_FAILURE = name("last-update-failure");
    private static final NodeIdentifier LABEL = name("label");
    private static final NodeIdentifier SRV6_SID = name("srv6-sid");
    private static final NodeIdentifier ADDRESS = name("address");
    private static final NodeIdentifier LOOSE = name("loose");
    private static final NodeIdentifier OTHER = name("other");
    private static final NodeIdentifier HISTORY = name("history");
    private static final NodeIdentifier DECISION = name("decision");
    private static final NodeIdentifier TIME = name("time");
    private static final NodeIdentifier KIND = name("kind");
    private static final NodeIdentifier DETAIL = name("detail");

    private final Memo<Hop, UnkeyedListEntryNode> segments = new Memo<>(16, PathNodes::segment);
    private final Memo<String, LeafSetEntryNode<String>> links = new Memo<>(16,
        id -> ImmutableNodes.leafSetEntry(new NodeWithValue<>(LINK.getNodeType(), id)));

    private static NodeIdentifier name(String localName) {
        return Nodes.name(Pce.QNAME, localName);
    }

    ContainerNode path(LspState lsp) {
        var description = lsp.path();
        var path = Nodes.container(PATH).items(SEGMENT, Lists.transform(description.hops(), segments::of))
            .common(BANDWIDTH, Uint64.valueOf(lsp.bandwidth())).flag(TORN_DOWN, lsp.tornDown()).flag(STALE, lsp.stale())
            .commonIf(POLICY, lsp.policy()).commonIf(LAST_UPDATE_FAILURE, lsp.lastUpdateFailure())
            .commonIf(CIRCUIT, lsp.circuit()).commonIf(BINDING_SRV6_SID, lsp.bindingSrv6Sid().map(Addresses::text));
        lsp.bindingLabel().ifPresent(label -> path.common(BINDING_SID, Uint32.valueOf(label)));
        description.metrics().ifPresent(metrics -> path.common(IGP_METRIC, Uint64.valueOf(metrics.igp()))
            .common(TE_METRIC, Uint64.valueOf(metrics.te())).commonIf(DELAY, PathModel.delay(metrics))
            .common(HOP_COUNT, Uint64.valueOf(metrics.hopCount())));
        if (!description.links().isEmpty()) {
            path.child(new CompactLeafList<>(LINK, Lists.transform(description.links(), links::of)));
        }
        return path.build();
    }

    private static UnkeyedListEntryNode segment(Hop hop) {
        var segment = PathModel.segment(hop);
        return Nodes.item(SEGMENT).flag(LOOSE, hop.loose()).commonIf(LABEL, Optional.ofNullable(segment.getLabel()))
            .commonIf(SRV6_SID, YangValues.child(segment.getSrv6Sid(), Ipv6AddressNoZone::getValue))
            .commonIf(ADDRESS, YangValues.child(segment.getAddress(), IpAddressNoZone::stringValue))
            .commonIf(OTHER, Optional.ofNullable(segment.getOther())).build();
    }

    static ContainerNode history(List<Decision> decisions) {
        return Nodes.container(HISTORY).items(DECISION, decisions.stream().map(decision -> Nodes.item(DECISION)
            .common(TIME, YangValues.timeText(decision.time())).common(KIND, EnumNames.of(decision.kind()))
            .own(DETAIL, decision.detail()).build()).toList()).build();
    }
}
