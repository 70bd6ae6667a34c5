/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.tlv.BidirectionalGroup;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.PathProtection;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.path.Diversity;

/** What the TLVs of an association say. */
public final class Groups {
    private static final int ANY_DIVERSITY = DisjointnessFlags.LINK | DisjointnessFlags.NODE | DisjointnessFlags.SRLG;

    private Groups() {
    }

    public static Optional<DisjointnessFlags> disjointness(Association association) {
        return association.tlvs().all(DisjointnessFlags.class).filter(flags -> !flags.status()).findFirst();
    }

    /** Absent unless it is a disjoint group that asks for any. */
    public static Optional<Diversity> diversity(Association association) {
        return disjointness(association)
            .filter(flags -> association.type() == Association.DISJOINT && flags.has(ANY_DIVERSITY))
            .map(flags -> new Diversity(flags.has(DisjointnessFlags.NODE), flags.has(DisjointnessFlags.SRLG)));
    }

    public static boolean asks(Association association, int disjointnessFlag) {
        return disjointness(association).filter(flags -> flags.has(disjointnessFlag)).isPresent();
    }

    public static boolean isCoRouted(Association association) {
        return association.isBidirectional()
            && association.tlvs().first(BidirectionalGroup.class).filter(BidirectionalGroup::coRouted).isPresent();
    }

    /** Without the TLV, an LSP is the working one (RFC 8745, section 3.2). */
    public static boolean isProtecting(Association association) {
        return association.tlvs().first(PathProtection.class).filter(PathProtection::protecting).isPresent();
    }

    /** The association as a PCE sends it back, saying whether it is met (RFC 8800, section 5.2). */
    public static Association withStatus(Association association, boolean apart) {
        var tlvs = association.tlvs().list().stream().filter(tlv -> !(tlv instanceof RawTlv)
            && tlv.type() != DisjointnessFlags.STATUS_TYPE);
        var status = disjointness(association)
            .map(asked -> new DisjointnessFlags(true, apart ? asked.flags() & ANY_DIVERSITY : 0));
        return new Association(association.leave(), association.type(), association.id(), association.source(),
            new Tlvs(Stream.concat(tlvs, status.stream()).toList()));
    }
}
