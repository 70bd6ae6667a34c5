/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.tlv.AssociationTypes;
import org.circuitpce.api.tlv.SetupTypeCapability;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.Srv6Capability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;

/** OPEN (RFC 5440, section 7.3). Timers are in seconds. */
public record Open(int version, int keepalive, int deadTimer, int sessionId, Tlvs tlvs) implements ObjectBody {
    public static final int CLASS = 1;
    public static final int VERSION = 1;

    public Open withTimers(int newKeepalive, int newDeadTimer) {
        return new Open(version, newKeepalive, newDeadTimer, sessionId, tlvs);
    }

    public boolean offers(StatefulFlag flag) {
        return tlvs.first(StatefulCapability.class).filter(tlv -> (tlv.flags() & flag.mask()) != 0).isPresent();
    }

    /** The setup types offered, in the form of RFC 8408 or that of RFC 8664, appendix A. */
    public List<Integer> setupTypes() {
        return tlvs.first(SetupTypeCapability.class).map(SetupTypeCapability::setupTypes)
            .orElseGet(() -> tlvs.first(SrCapability.class).isPresent()
                ? List.of(SetupType.RSVP_TE, SetupType.SR_MPLS) : List.of(SetupType.RSVP_TE));
    }

    /** The SR-MPLS capability, from whichever of the two forms counts. */
    public Optional<SrCapability> srCapability() {
        return tlvs.first(SetupTypeCapability.class).map(SetupTypeCapability::subTlvs).orElse(tlvs)
            .first(SrCapability.class).filter(unused -> setupTypes().contains(SetupType.SR_MPLS));
    }

    /** The SRv6 capability, which counts only beside its setup type. */
    public Optional<Srv6Capability> srv6Capability() {
        return tlvs.first(SetupTypeCapability.class).filter(tlv -> tlv.setupTypes().contains(SetupType.SRV6))
            .flatMap(tlv -> tlv.subTlvs().first(Srv6Capability.class));
    }

    public List<Integer> associationTypes() {
        return tlvs.first(AssociationTypes.class).map(AssociationTypes::types).orElse(List.of());
    }

    @Override
    public int objectClass() {
        return CLASS;
    }
}
