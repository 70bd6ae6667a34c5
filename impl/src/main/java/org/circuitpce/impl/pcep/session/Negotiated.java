/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.MultipathCapability;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.SrPolicyCapability;
import org.circuitpce.api.tlv.Srv6Capability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.pcep.codec.Registry;

/**
 * What the two Opens of a session allow.
 *
 * @param lspFlags the bits of LSP-EXTENDED-FLAG that may be used
 */
public record Negotiated(Open ours, Open theirs, Set<Integer> lspFlags, Dialects dialects) {
    public Negotiated {
        lspFlags = Set.copyOf(lspFlags);
    }

    public static Negotiated of(Open ours, Open theirs, Registry registry) {
        return of(ours, theirs, registry, DialectSetting.BY_OPEN);
    }

    public static Negotiated of(Open ours, Open theirs, Registry registry, DialectSetting setting) {
        return new Negotiated(ours, theirs,
            Maps.filterValues(registry.lspFlags(), flag -> ours.offers(flag) && theirs.offers(flag)).keySet(),
            Dialects.choose(registry.dialects(), theirs, setting));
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

    /** Whether the router may be sent associations of this type. */
    public boolean bothAssociate(int type) {
        return ours.associationTypes().contains(type) && theirs.associationTypes().contains(type);
    }

    /** The type for pairing the directions of an SR path: its own, else one of those made for RSVP-TE. */
    public Optional<Integer> bidirectionalType() {
        return Stream.of(Association.BIDIRECTIONAL_SR, Association.DOUBLE_SIDED, Association.SINGLE_SIDED)
            .filter(this::bothAssociate).findFirst();
    }

    /** What the router offers of RFC 10066, if we do too. */
    public Optional<MultipathCapability> multipath() {
        return ours.tlvs().first(MultipathCapability.class).flatMap(any -> theirs.tlvs()
            .first(MultipathCapability.class));
    }

    /** Whether a policy may be told to drop its traffic while it has no valid path (RFC 9862, section 5.1). */
    public boolean dropUponInvalid() {
        return Stream.of(ours, theirs).allMatch(open -> open.tlvs().first(SrPolicyCapability.class)
            .filter(offer -> offer.has(SrPolicyCapability.INVALIDATION)).isPresent());
    }

    /** Whether the router knows either of the circuit-style flags. */
    public boolean offersCircuitStyle() {
        return theirs.offers(StatefulFlag.STRICT_PATH) || theirs.offers(StatefulFlag.PATH_RECOMPUTATION);
    }

    /** What the session says of the depth of the paths that the router is given. */
    public Msd msd(int setupType) {
        return new Msd(maxSids(setupType), setupType == SetupType.SR_MPLS ? dialects.maxLabels() : Integer.MAX_VALUE, 0,
            true);
    }

    /** The most SIDs that the router can push, by its Open. */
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
