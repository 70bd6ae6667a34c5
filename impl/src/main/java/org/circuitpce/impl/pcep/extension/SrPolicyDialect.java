/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.tlv.CandidatePathPreference;
import org.circuitpce.api.tlv.PolicyName;
import org.circuitpce.api.tlv.Tlvs;

/** The colour in an association of type 6 (RFC 9862, section 4.4). */
record SrPolicyDialect() implements Dialect {
    @Override
    public String name() {
        return "sr-policy";
    }

    /** Section 5.1 asks for TLV 71 too, which IOS XR and Junos do not send. */
    @Override
    public Fit fit(Open theirs) {
        return theirs.associationTypes().contains(Association.SR_POLICY) ? Fit.PREFERRED : Fit.NONE;
    }

    @Override
    public Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects) {
        return joined(objects, Association.SR_POLICY).flatMap(group -> SrPolicyId.of(group).flatMap(id ->
            PolicyColor.of(id.color(), group.tlvs().all(CandidatePathPreference.class)
                .mapToLong(CandidatePathPreference::preference).findFirst())));
    }

    /** The first association of a type that the LSP does not leave. */
    static Optional<Association> joined(List<PcepObject> objects, int type) {
        for (PcepObject object : objects) {
            if (object.body() instanceof Association group && group.type() == type && !group.leave()) {
                return Optional.of(group);
            }
        }
        return Optional.empty();
    }

    @Override
    public Wording create(CandidatePath path) {
        return Wording.of(new Association(false, Association.SR_POLICY, 1, path.policy().headend(), Tlvs.of(
            path.policy().extendedId(), new PolicyName(false, path.policyName()), path.id(),
            new PolicyName(true, path.name()), new CandidatePathPreference(path.preference()))));
    }

    @Override
    public Wording update(CandidatePath path) {
        return create(path);
    }
}
