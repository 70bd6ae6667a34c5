/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.lsp.Attributes;
import org.circuitpce.impl.session.Negotiated;

/** What a message tells a router about an LSP besides its path. */
record Signalling(Set<Integer> extendedFlags, Attributes attributes, List<Association> associations) {
    /** What the router signalled, and nothing that a policy added; for a circuit, what it has negotiated. */
    static Signalling of(Tunnel tunnel) {
        var negotiated = tunnel.session.negotiated;
        return tunnel.slot.map(slot -> of(slot, negotiated, tunnel.associations)).orElseGet(() -> new Signalling(
            Sets.intersection(tunnel.latest.extendedFlags(), negotiated.lspFlags()), tunnel.latest.attributes(),
            tunnel.associations.stream().map(association -> withStatus(association, tunnel.apart)).toList()));
    }

    /** A group is left only by an LSP that is in it. */
    static Signalling of(Slot slot, Negotiated negotiated, List<Association> joined) {
        var record = slot.build.record;
        return new Signalling(Sets.intersection(Set.of(LspExtendedFlags.STRICT_PATH), negotiated.lspFlags()),
            record.spec().attributes(negotiated.both(StatefulFlag.PATH_RECOMPUTATION)),
            record.associations(slot.leg).stream().filter(association -> negotiated.bothAssociate(association.type())
                    && (!association.leave() || joined.stream().map(Association::key)
                        .anyMatch(association.key()::equals)))
                .map(association -> withStatus(association, true)).toList());
    }

    // RFC 8800, section 5.2
    private static Association withStatus(Association association, boolean apart) {
        var tlvs = association.tlvs().list().stream().filter(tlv -> !(tlv instanceof RawTlv)
            && tlv.type() != DisjointnessFlags.STATUS_TYPE);
        int kinds = DisjointnessFlags.LINK | DisjointnessFlags.NODE | DisjointnessFlags.SRLG;
        var status = AssociationRules.disjointness(association)
            .map(asked -> new DisjointnessFlags(true, apart ? asked.flags() & kinds : 0));
        return new Association(association.leave(), association.type(), association.id(), association.source(),
            new Tlvs(Stream.concat(tlvs, status.stream()).toList()));
    }

    /** Whether a report shows a circuit's LSP to be as ordered, as far as it tells. */
    static boolean isEchoed(Tunnel tunnel) {
        var wanted = of(tunnel);
        var reported = tunnel.latest.attributes();
        return (wanted.attributes.recomputation().isEmpty()
                || wanted.attributes.recomputation().equals(reported.recomputation()))
            && (reported.all(Bandwidth.class).findAny().isEmpty()
                || reported.bandwidth() == wanted.attributes.bandwidth());
    }
}
