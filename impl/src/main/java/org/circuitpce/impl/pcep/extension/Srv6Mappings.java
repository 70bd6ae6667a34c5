/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.ArrayList;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.northbound.model.SidModel;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Segment1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.CapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Capabilities1;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Capabilities1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Capabilities2Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.pcep.entity.lsp.db.lsp.Srv6Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.pcep.entity.lsp.db.lsp.srv6.SegmentListBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.pcep.entity.lsp.db.lsp.srv6.segment.list.Segment;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.pcep.entity.lsp.db.lsp.srv6.segment.list.SegmentBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.srv6.offer.Srv6;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.srv6.offer.srv6.Srv6MsdBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.srv6.types.rev220114.Srv6Sid;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** Shows SRv6 capabilities and segments in the augmentations of {@code ietf-pcep-srv6}. */
final class Srv6Mappings {
    private Srv6Mappings() {
    }

    static void register(ExtensionRegistry registry) {
        registry.mapLsp(LspBuilder.class, Srv6Mappings::mapLsp);
        registry.mapOpen(CapabilitiesBuilder.class, (open, entity) -> entity.addAugmentation(
            Optional.ofNullable(entity.augmentation(Capabilities1.class))
                .map(Capabilities1Builder::new).orElseGet(Capabilities1Builder::new).setSrv6(offer(open)).build()));
        registry.mapOpen(org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity
            .peers.peer.CapabilitiesBuilder.class, (open, peer) ->
                peer.addAugmentation(new Capabilities2Builder().setSrv6(offer(open)).build()));
    }

    private static Srv6 offer(Open open) {
        var capability = open.srv6Capability();
        var offer = new org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.srv6.offer
            .Srv6Builder().setEnabled(capability.isPresent());
        capability.ifPresent(srv6 -> offer.setNai(srv6.resolvesNai()).setMsdLimit(srv6.msds().isEmpty())
            .setSrv6Msd(srv6.msds().entrySet().stream().map(msd -> new Srv6MsdBuilder()
                .setMsdType(Uint8.valueOf(msd.getKey())).setMsdValue(Uint8.valueOf(msd.getValue())).build())
                .collect(BindingMap.toMap())));
        return offer.build();
    }

    private static void mapLsp(LspState lsp, LspBuilder entry) {
        if (lsp.setupType() == SetupType.SRV6) {
            var segments = new ArrayList<Segment>();
            for (Hop hop : lsp.path().hops()) {
                if (hop.subobject() instanceof Srv6Segment segment) {
                    segments.add(segment(segments.size() + 1, segment));
                }
            }
            entry.addAugmentation(new Lsp1Builder().setSrv6(new Srv6Builder().setSegmentList(
                new SegmentListBuilder().setSegment(BindingMap.ordered(segments)).build()).build()).build());
        }
    }

    private static Segment segment(int index, Srv6Segment segment) {
        var builder = new SegmentBuilder().setIndex(Uint32.valueOf(index))
            .setEndpointBehavior(EndpointBehaviors.BY_CODE.get(segment.behavior()));
        if (builder.getEndpointBehavior() == null) {
            builder.addAugmentation(new Segment1Builder().setBehavior(Uint16.valueOf(segment.behavior())).build());
        }
        segment.sid().ifPresent(sid -> builder.setSidValue(new Srv6Sid(Addresses.text(sid) + "/128")));
        segment.structure().ifPresent(bits -> builder.setSidStr(SidModel.of(bits)));
        return builder.build();
    }
}
