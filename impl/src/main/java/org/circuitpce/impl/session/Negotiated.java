/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.session;

import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.SrPolicyCapability;
import org.circuitpce.api.tlv.Srv6Capability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.codec.Registry;

/**
 * What the two Opens of a session allow.
 *
 * @param lspFlags the bits of LSP-EXTENDED-FLAG that may be used
 */
public record Negotiated(Open ours, Open theirs, Set<Integer> lspFlags) {
    public Negotiated {
        lspFlags = Set.copyOf(lspFlags);
    }

    public static Negotiated of(Open ours, Open theirs, Registry registry) {
        return new Negotiated(ours, theirs,
            Maps.filterValues(registry.lspFlags(), flag -> ours.offers(flag) && theirs.offers(flag)).keySet());
    }

    public boolean stateful() {
        return ours.tlvs().first(StatefulCapability.class).isPresent()
            && theirs.tlvs().first(StatefulCapability.class).isPresent();
    }

    public boolean both(StatefulFlag flag) {
        return ours.offers(flag) && theirs.offers(flag);
    }

    public boolean bothSetUp(int setupType) {
        return ours.setupTypes().contains(setupType) && theirs.setupTypes().contains(setupType);
    }

    /** SR Policy needs its capability TLV as well (RFC 9862, section 5.1). */
    public boolean bothAssociate(int type) {
        return Stream.of(ours, theirs).allMatch(open -> open.associationTypes().contains(type)
            && (type != Association.SR_POLICY || open.tlvs().first(SrPolicyCapability.class).isPresent()));
    }

    /** The most SIDs that the router can push. */
    public int maxSids(int setupType) {
        if (setupType == SetupType.SRV6) {
            var msds = theirs.srv6Capability().map(Srv6Capability::msds).orElse(Map.of());
            // One SID needs no routing header: it is the destination address.
            return Math.max(1, msds.getOrDefault(Srv6Capability.MAX_ENCAPSULATED,
                msds.getOrDefault(Srv6Capability.MAX_SEGMENTS_LEFT, Integer.MAX_VALUE)));
        }
        return theirs.srCapability().filter(sr -> setupType == SetupType.SR_MPLS && !sr.unlimitedDepth())
            .map(SrCapability::msd).orElse(Integer.MAX_VALUE);
    }
}
