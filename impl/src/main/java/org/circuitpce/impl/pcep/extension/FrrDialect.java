/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;

/** FRR's pathd. It takes the colour from Cisco's vendor object, and reports none. */
record FrrDialect() implements Dialect, PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.dialect(this);
    }

    @Override
    public String name() {
        return "frr";
    }

    /** Nothing in its Open names it. But it has only SR-MPLS, and neither associations nor the draft's flags. */
    @Override
    public Fit fit(Open theirs) {
        return theirs.setupTypes().equals(List.of(SetupType.SR_MPLS)) && theirs.associationTypes().isEmpty()
            && !theirs.offers(StatefulFlag.PATH_RECOMPUTATION) ? Fit.LIKELY : Fit.NONE;
    }

    @Override
    public Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects) {
        return Optional.empty();
    }

    @Override
    public Wording create(CandidatePath path) {
        return new CiscoDialect().create(path);
    }

    @Override
    public boolean isReported() {
        return false;
    }

    /** It gives all that a PCE creates the preference 255, and knows a candidate path by its preference. */
    @Override
    public boolean tellsCandidatePathsApart() {
        return false;
    }

    /** After a message that begins with another object than it expects, it reads no more. */
    @Override
    public boolean needsSubjectLast() {
        return true;
    }

    /** Up to release 10.7 it drops the further hops of an ERO without a word. */
    @Override
    public int maxLabels() {
        return 9;
    }

    @Override
    public boolean choosesBindingLabels() {
        return false;
    }

    /** Releases that also know TLV 55 still take this one. */
    @Override
    public boolean needsVendorBinding() {
        return true;
    }
}
