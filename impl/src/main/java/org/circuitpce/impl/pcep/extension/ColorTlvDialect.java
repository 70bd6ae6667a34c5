/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.tlv.Color;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;

/** The colour as a TLV of the LSP object (RFC 9863). It has no preference. */
record ColorTlvDialect() implements Dialect, PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.capabilityFlag(StatefulFlag.COLOR);
        SizedTlvs.register(registry, Color.TYPE, 4, Color.class, in -> new Color(in.readUnsignedInt()),
            (tlv, out) -> out.writeInt((int) tlv.color()));
        registry.dialect(this);
    }

    @Override
    public String name() {
        return "color-tlv";
    }

    @Override
    public Fit fit(Open theirs) {
        return theirs.offers(StatefulFlag.COLOR) ? Fit.OFFERED : Fit.NONE;
    }

    /** Here zero is a colour like any other. */
    @Override
    public Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects) {
        return lspTlvs.first(Color.class).map(tlv -> new PolicyColor(tlv.color(), OptionalLong.empty()));
    }

    @Override
    public Wording create(CandidatePath path) {
        return new Wording(List.of(new Color(path.policy().color())), List.of(), List.of());
    }

    @Override
    public Wording update(CandidatePath path) {
        return create(path);
    }
}
