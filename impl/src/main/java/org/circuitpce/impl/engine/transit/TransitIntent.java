/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.collect.Iterables;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.tlv.CandidatePathId;
import org.circuitpce.api.tlv.PathBinding;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.api.tlv.VendorBinding;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.pcep.session.Dialects;
import org.circuitpce.impl.ted.LinkRef;

/** What a router is told of a transit policy. It books nothing: each path that uses it books its own links. */
record TransitIntent(LspOwner owner, TransitRecord record, boolean isWanted) implements LspIntent {
    private static final PathRecomputation NEVER = new PathRecomputation(true, true);
    private static final int LOWEST_PRIORITY = 7;
    private static final int PREFERENCE = 200;

    @Override
    public String head() {
        return record.node();
    }

    @Override
    public String tail() {
        return record.links().isEmpty() ? head() : Iterables.getLast(record.links()).destination();
    }

    @Override
    public boolean isToBeTornDown() {
        return false;
    }

    @Override
    public boolean isEstablished() {
        return true;
    }

    @Override
    public Flags flags() {
        return new Flags(true, Optional.of(NEVER));
    }

    @Override
    public int setupType() {
        return SetupType.SR_MPLS;
    }

    @Override
    public long bandwidth() {
        return 0;
    }

    @Override
    public Constraints constraints(Ted ted, Lsp lsp, Msd msd) {
        return Constraints.builder(setupType()).strict(true).build();
    }

    @Override
    public boolean keepsLinks(Optional<List<LinkRef>> links) {
        return true;
    }

    @Override
    public boolean isProtecting() {
        return false;
    }

    @Override
    public boolean standsIn() {
        return false;
    }

    @Override
    public Bytes name() {
        return Bytes.utf8(record.key().name());
    }

    @Override
    public EndPoints ends() {
        return record.ends();
    }

    @Override
    public long color() {
        return record.color();
    }

    @Override
    public CandidatePath candidatePath() {
        return new CandidatePath(new SrPolicyId(ends().source(), color(), ends().destination()), name(),
            new CandidatePathId(CandidatePathId.BY_PCEP, 0, record.originator(), color()), Bytes.utf8("transit"),
            PREFERENCE);
    }

    @Override
    public Attributes attributes(boolean withRecomputation) {
        return new Attributes(List.of(PcepObject.of(new Lspa(0, 0, 0, LOWEST_PRIORITY, LOWEST_PRIORITY, 0,
            withRecomputation ? Tlvs.of(NEVER) : Tlvs.NONE))));
    }

    @Override
    public List<Association> groups(Optional<Integer> bidirectionalType) {
        return List.of();
    }

    /** Without a label, the router is asked to choose one (RFC 9604, section 5). */
    @Override
    public Optional<Tlv> binding(Dialects dialects) {
        return Optional.of(record.label().<Tlv>map(label -> dialects.needVendorBinding() ? new VendorBinding(label)
            : new PathBinding(PathBinding.MPLS_LABEL, false, Bytes.read(Unpooled.copyMedium(label << 4))))
            .orElseGet(() -> new PathBinding(PathBinding.MPLS_LABEL, false, Bytes.copyOf(new byte[0]))));
    }

    @Override
    public boolean isSignalledAs(LspIntent other) {
        return true;
    }

    @Override
    public boolean isUnsignalled() {
        return false;
    }
}
