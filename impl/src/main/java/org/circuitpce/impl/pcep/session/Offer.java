/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Set;
import org.circuitpce.api.tlv.SetupTypeCapability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.codec.Registry;

/** What the configuration takes out of the Open that the extensions would make. */
public record Offer(boolean stateful, Set<StatefulFlag> withheldFlags, Set<Integer> withheldSetupTypes) {
    public static final Offer EVERYTHING = new Offer(true, Set.of(), Set.of());

    public Offer {
        withheldFlags = Set.copyOf(withheldFlags);
        withheldSetupTypes = Set.copyOf(withheldSetupTypes);
    }

    /** What both allow. */
    public Offer and(Offer other) {
        return new Offer(stateful && other.stateful, Sets.union(withheldFlags, other.withheldFlags),
            Sets.union(withheldSetupTypes, other.withheldSetupTypes));
    }

    /** The TLVs of our Open. */
    public Tlvs tlvs(Registry registry) {
        var tlvs = new ArrayList<Tlv>();
        if (stateful) {
            tlvs.add(new StatefulCapability(registry.capabilityFlags().stream()
                .filter(flag -> !withheldFlags.contains(flag)).mapToInt(StatefulFlag::mask).sum()));
        }
        var offers = registry.setupTypes().stream()
            .filter(offer -> !withheldSetupTypes.contains(offer.setupType())).toList();
        tlvs.add(new SetupTypeCapability(offers.stream().map(Registry.SetupTypeOffer::setupType).toList(),
            new Tlvs(offers.stream().flatMap(offer -> offer.subTlvs().list().stream()).toList())));
        offers.forEach(offer -> tlvs.addAll(offer.openTlvs().list()));
        tlvs.addAll(registry.openTlvs());
        return new Tlvs(tlvs);
    }
}
