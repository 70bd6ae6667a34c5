/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.northbound.model.SidModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.Offer;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.Peer;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Capabilities1;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Capabilities1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Capabilities2;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.Srv6Offer;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srv6.rev221023.srv6.offer.Srv6Builder;
import org.opendaylight.yangtools.yang.common.Uint8;

/** Reads what {@code ietf-pcep-srv6} adds to the configuration. */
final class Srv6Settings {
    private Srv6Settings() {
    }

    static Capabilities1 enabled() {
        return new Capabilities1Builder().setSrv6(new Srv6Builder().setEnabled(true).build()).build();
    }

    static Offer offer(Entity entity, List<String> problems) {
        return offer("entity", entity.getCapabilities().augmentation(Capabilities1.class), problems);
    }

    static Offer offer(String where, Peer peer, List<String> problems) {
        return offer(where, peer.getCapabilities().augmentation(Capabilities2.class), problems);
    }

    private static Offer offer(String where, Srv6Offer configured, List<String> problems) {
        var srv6 = YangValues.child(configured, Srv6Offer::getSrv6).orElseGet(() -> new Srv6Builder().build());
        if (Boolean.TRUE.equals(srv6.getNai()) || Boolean.FALSE.equals(srv6.getMsdLimit())
                || !srv6.nonnullSrv6Msd().isEmpty()) {
            problems.add(where + "/capabilities/srv6: a PCE states no NAI flag and no depth; these are passed over");
        }
        return Boolean.FALSE.equals(srv6.getEnabled()) ? new Offer(true, Set.of(), Set.of(SetupType.SRV6))
            : Offer.EVERYTHING;
    }

    static Optional<SidStructure> structure(Entity entity, List<String> problems) {
        var structure = YangValues.child(entity.getCapabilities(), all -> all.augmentation(Capabilities1.class))
            .map(Capabilities1::getSidStr)
            .map(bits -> new SidStructure(of(bits.getLb()), of(bits.getLn()), of(bits.getFn()), of(bits.getAn())));
        if (structure.filter(found -> !found.fits()).isPresent()) {
            problems.add("entity/capabilities/sid-str: it has more than 128 bits, and none is sent");
        }
        return structure.filter(SidStructure::fits);
    }

    /** The structure in effect, for the operational datastore. */
    static Capabilities1 shown(Optional<SidStructure> structure) {
        return new Capabilities1Builder().setSidStr(structure.map(SidModel::of).orElse(null)).build();
    }

    private static int of(Uint8 bits) {
        return bits == null ? 0 : bits.toJava();
    }
}
