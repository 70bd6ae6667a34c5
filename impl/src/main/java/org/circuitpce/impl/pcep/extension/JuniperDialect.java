/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.Tlvs;

/** The private association that Junos had for SR Policy before type 6. It is for IPv4 only. */
record JuniperDialect() implements Dialect, PcepExtension {
    private static final int ASSOCIATION = 65_505;
    private static final int COLOR_AND_ENDPOINT = 65_507;
    private static final int CANDIDATE_PATH_ID = 65_508;
    private static final int PREFERENCE = 65_509;

    /** Its TLVs get no handlers: outside this association their code points are anyone's. */
    @Override
    public void register(ExtensionRegistry registry) {
        registry.associationType(ASSOCIATION);
        registry.dialect(this);
    }

    @Override
    public String name() {
        return "juniper";
    }

    @Override
    public Fit fit(Open theirs) {
        return theirs.associationTypes().contains(ASSOCIATION) ? Fit.PRIVATE : Fit.NONE;
    }

    @Override
    public boolean owns(ObjectBody object) {
        return object instanceof Association group && group.type() == ASSOCIATION;
    }

    @Override
    public Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects) {
        return SrPolicyDialect.joined(objects, ASSOCIATION).flatMap(group ->
            PolicyColor.of(number(group, COLOR_AND_ENDPOINT).orElse(0), number(group, PREFERENCE)));
    }

    private static OptionalLong number(Association group, int type) {
        return group.tlvs().all(RawTlv.class).filter(tlv -> tlv.type() == type && tlv.value().length() >= Integer.BYTES)
            .mapToLong(tlv -> Unpooled.wrappedBuffer(tlv.value().toArray()).readUnsignedInt()).findFirst();
    }

    @Override
    public Wording create(CandidatePath path) {
        var policy = path.policy();
        return Wording.of(new Association(false, ASSOCIATION, 0, policy.headend(), Tlvs.of(
            new RawTlv(COLOR_AND_ENDPOINT, policy.extendedId().id()),
            new RawTlv(CANDIDATE_PATH_ID, Bytes.read(SrPolicyExtension.write(path.id(), Unpooled.buffer()))),
            new RawTlv(PREFERENCE, Bytes.read(Unpooled.copyInt((int) path.preference()))))));
    }
}
