/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.tlv.AssociationTypes;
import org.circuitpce.api.tlv.MultipathCapability;
import org.circuitpce.api.tlv.SetupTypeCapability;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.SrPolicyCapability;
import org.circuitpce.api.tlv.Srv6Capability;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.util.EnumNames;

/** The makes of router that can be played, with the Opens that they are known to send. */
public enum Vendor {
    /** It has all that the RFCs and the circuit-style draft describe. None that ships does. */
    DRAFT("a router with the circuit-style flags", "sr-policy", 10,
        Association.DISJOINT, Association.SR_POLICY, Association.BIDIRECTIONAL_SR),
    IOS_XR("IOS XR 24.4", "sr-policy", 10,
        Association.DISJOINT, 3, Association.DOUBLE_SIDED, Association.SR_POLICY, 9),
    FRR("FRR 8.4", "frr", 10),
    JUNOS("Junos 25.2", "sr-policy", 5, Association.PATH_PROTECTION, Association.SR_POLICY),
    SR_OS("SR OS 26.10", "sr-policy", 11, Association.DISJOINT, 3, Association.SR_POLICY),
    OLD_IOS_XR("an older IOS XR", "cisco", 10, 20),
    OLD_JUNOS("an older Junos", "juniper", 5, 65_505);

    private final String title;
    private final String dialect;
    private final int msd;
    private final List<Integer> associationTypes;

    Vendor(String title, String dialect, int msd, Integer... associationTypes) {
        this.title = title;
        this.dialect = dialect;
        this.msd = msd;
        this.associationTypes = List.of(associationTypes);
    }

    /** Gives the routers these makes in turn. */
    public static Map<InetAddress, Vendor> inTurn(List<Vendor> vendors, Collection<InetAddress> routers) {
        var next = Iterators.cycle(vendors);
        return Maps.toMap(routers, router -> next.next());
    }

    public String title() {
        return title;
    }

    public int msd() {
        return msd;
    }

    public boolean reportsColor() {
        return this != FRR;
    }

    /** It drops the further hops of a path without a word. */
    int hopsKept() {
        return dialect().maxLabels();
    }

    public boolean setsUp(int setupType) {
        return setupTypes().contains(setupType);
    }

    /** The only one that it reads and writes. */
    Dialect dialect() {
        return SimulatedRouter.REGISTRY.get().dialects().stream().filter(each -> each.name().equals(dialect))
            .findFirst().orElseThrow();
    }

    /** For a group of two co-routed LSPs. */
    int bidirectionalType() {
        return this == IOS_XR ? Association.DOUBLE_SIDED : Association.BIDIRECTIONAL_SR;
    }

    private List<Integer> setupTypes() {
        return switch (this) {
            case DRAFT, JUNOS -> List.of(SetupType.RSVP_TE, SetupType.SR_MPLS, SetupType.SRV6);
            case IOS_XR, SR_OS -> List.of(SetupType.SR_MPLS, SetupType.SRV6);
            case FRR -> List.of(SetupType.SR_MPLS);
            case OLD_IOS_XR, OLD_JUNOS -> List.of(SetupType.RSVP_TE, SetupType.SR_MPLS);
        };
    }

    /** The TLVs of its Open that say how it sets paths up. The older makes have only the form before RFC 8408. */
    Tlv setupCapability(int depth) {
        var mpls = new SrCapability(this == SR_OS, false, depth);
        return switch (this) {
            case OLD_IOS_XR, OLD_JUNOS -> mpls;
            case FRR, JUNOS -> new SetupTypeCapability(setupTypes(), Tlvs.of(mpls));
            default -> new SetupTypeCapability(setupTypes(),
                Tlvs.of(mpls, new Srv6Capability(false, Map.of(Srv6Capability.MAX_ENCAPSULATED, depth))));
        };
    }

    /** Those that say what else it has. */
    List<Tlv> otherCapabilities() {
        var listed = new AssociationTypes(associationTypes);
        return switch (this) {
            case FRR -> List.of();
            case DRAFT -> List.of(listed, new SrPolicyCapability(SrPolicyCapability.INVALIDATION),
                new MultipathCapability(1, MultipathCapability.OPPOSITE_PATHS));
            case JUNOS -> List.of(listed, new MultipathCapability(128, MultipathCapability.WEIGHTS));
            case SR_OS -> List.of(listed, new SrPolicyCapability(0),
                new MultipathCapability(32, MultipathCapability.WEIGHTS));
            default -> List.of(listed);
        };
    }

    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
